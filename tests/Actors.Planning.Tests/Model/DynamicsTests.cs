using System.Runtime.Intrinsics;
using GtgActors.Configuration;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;

namespace GtgActors.Planning.Tests.Model;

public sealed class DynamicsTests
{
    private const double H = 1e-6;

    private static readonly RobotSpec Robot = SettingsFile.Defaults.Robot;
    private static readonly DynamicState Now =
        new(new Vec3(0.1, 0.7, -0.4), new Vec3(0.2, 0.01, -0.02), Vector256.Create(0.3, 0.9, 0.6, 0.2));

    [Theory]
    [InlineData(0)]
    [InlineData(0.075)]
    public void Derivatives_agree_with_finite_differences(double friction)
    {
        var dynamics = new Dynamics(Robot, friction);
        dynamics.Linearise(Now, out var model);

        foreach (var unit in new Vec3[] { new(1, 0, 0), new(0, 1, 0), new(0, 0, 1) })
        {
            AssertSlope(model.ByPose * unit, h => Now with { Pose = Now.Pose + (h * unit) });
            AssertSlope(model.ByTwist * unit, h => Now with { Twist = Now.Twist + (h * unit) });
        }

        foreach (var unit in Enumerable.Range(0, Knots.Winches).Select(i => Vector256<double>.Zero.WithElement(i, 1)))
            AssertSlope(model.ByTorque.TransposeTimes(unit), h => Now with { Torque = Now.Torque + (h * unit) });

        void AssertSlope(Vec3 slope, Func<double, DynamicState> moved)
        {
            var error = slope - (0.5 / H * (dynamics.Acceleration(moved(H)) - dynamics.Acceleration(moved(-H))));
            Assert.InRange(Math.Sqrt(error.Dot(error)), 0, 1e-5);
        }
    }

    [Fact]
    public void The_tensions_accelerate_the_carriage_by_Newtons_laws()
    {
        new Dynamics(Robot, 0.075).Linearise(Now, out var model);

        var (force, moment) = (new Point(0, -1.15 * 9.81), 0.0);
        for (var cable = 0; cable < Knots.Winches; cable++)
        {
            var arm = new Point(Robot.Mounts[cable].X, Robot.Mounts[cable].Y).Rotated(Now.Pose.Theta);
            var toPulley = (Point)Robot.CalibratedPulley(cable) - (Now.Pose.X, Now.Pose.Y) - arm;
            var pull = toPulley * (model.Tension[cable] / toPulley.Length);
            force += pull;
            moment += arm.Cross(pull);
        }

        Assert.Equal(force.X / 1.15, model.Acceleration.X, tolerance: 1e-9);
        Assert.Equal(force.Y / 1.15, model.Acceleration.Y, tolerance: 1e-9);
        Assert.Equal(moment / 0.009, model.Acceleration.Theta, tolerance: 1e-9);
    }

    [Fact]
    public void Friction_opposes_the_motion()
    {
        var rightwards = Now with { Twist = new Vec3(0, 1, 0) };

        Assert.True(new Dynamics(Robot, 0.075).Acceleration(rightwards).X
            < new Dynamics(Robot, 0).Acceleration(rightwards).X);
    }
}
