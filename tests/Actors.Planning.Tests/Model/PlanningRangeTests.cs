using GtgActors.Configuration;
using GtgActors.Planning.Model;
using GtgActors.Planning.Plans;

namespace GtgActors.Planning.Tests.Model;

public sealed class PlanningRangeTests
{
    [Fact]
    public void A_robot_that_has_not_measured_itself_plans_with_the_range_of_its_settings()
    {
        var robot = Measured();
        robot.Calibration.RigidityDoubt = 0;

        Assert.Equal(new PlanningRange(0.1, 1.2), PlanningRange.Of(robot));
    }

    [Fact]
    public void A_measured_robots_range_fits_its_clamp_with_the_worst_friction_and_the_fullest_drum()
    {
        var (least, most) = PlanningRange.Of(Measured());

        Assert.InRange(least - 0.25, -0.08, 0);
        Assert.InRange((most * 1.1) + 0.25, 1.1, 1.18);
    }

    [Fact]
    public void A_plan_for_one_range_does_not_fit_a_robot_with_another()
    {
        var stiffer = Measured();
        stiffer.Calibration.FrictionScales[1] = 1.5;

        Assert.NotEqual(Fingerprint.Of(Measured()), Fingerprint.Of(stiffer));
        Assert.True(Workspace.Of(stiffer).Rectangle.Width < Workspace.Of(Measured()).Rectangle.Width);
    }

    private static RobotSpec Measured()
    {
        var robot = SettingsFile.Defaults.Robot;
        robot.Winch.Friction = 0.2;
        robot.Calibration.FrictionScales.Add([0.75, 1.25, 1, 1]);
        robot.Calibration.LengthLinear[1] = 0.1;
        robot.Calibration.RigidityDoubt = 0.02;
        return robot;
    }
}
