using System.Runtime.CompilerServices;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;

namespace GtgActors.Planning.Optimization;

/// <summary>A motion that obeys the model, the feedback around it, and its cost.</summary>
internal sealed record Solution(DynamicState[] Instants, FeedbackPolicy[] Policies, double Cost);

/// <summary>
/// The iterative linear-quadratic regulator, for a carriage that starts upright on the first desired point.
/// It takes 320 bytes a knot, all allocated at the start.
/// </summary>
/// <param name="tolerance">
/// The search ends when a further step promises to save less than this share of the cost.
/// </param>
internal sealed class Ilqr(
    Dynamics dynamics, Objective objective, ImmutableArray<Point> desired, Integrator integrator, double tolerance)
{
    private const double Dt = Knots.Step;
    private const double SmallestStep = 1.0 / 256;

    private readonly FeedbackPolicy[] policies = GC.AllocateUninitializedArray<FeedbackPolicy>(desired.Length);
    private DynamicState[] instants = GC.AllocateUninitializedArray<DynamicState>(desired.Length);
    private DynamicState[] trial = GC.AllocateUninitializedArray<DynamicState>(desired.Length);

    public int MostIterations { get; init; } = 60;

    /// <summary>How the carriage moves at the start.</summary>
    public Point StartVelocity { get; init; }

    /// <summary>The best motion found. If the first rollout diverges it is that one, so check the result.</summary>
    /// <param name="progress">Told the share of the work that is done, which is an estimate.</param>
    public Solution Solve(Action<double>? progress, CancellationToken cancellation)
    {
        GuessDesiredPath();
        SweepBack();
        var cost = RollOut(1);
        (instants, trial) = (trial, instants);
        return Descend(cost, progress, cancellation);
    }

    /// <summary>Goes on from the last solution, which it overwrites, after a change to the objective.</summary>
    public Solution Refine()
    {
        var cost = RollOut(0);
        SweepBack();
        TryStep(ref cost);
        return Descend(cost, null, default);
    }

    private Solution Descend(double cost, Action<double>? progress, CancellationToken cancellation)
    {
        for (var iteration = 1; double.IsFinite(cost); iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            progress?.Invoke(1 - Math.Pow(0.7, iteration));
            if (!(SweepBack() > tolerance * cost) || iteration == MostIterations || !TryStep(ref cost))
                break;
        }

        return new Solution(instants, policies, cost);
    }

    // The guess ignores the dynamics. The first sweep sees that as defects, and its feedback closes them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GuessDesiredPath()
    {
        for (var k = 0; k < instants.Length; k++)
        {
            var (from, to) = integrator == Integrator.Euler
                ? (k, Math.Min(k + 1, instants.Length - 1))
                : (Math.Max(k - 1, 0), k);
            var twist = Vec3.Upright((desired[to] - desired[from]) / Dt);
            instants[k] = new DynamicState(Vec3.Upright(desired[k]), twist, objective.MiddleTorque);
        }
    }

    // Finds every knot's policy, and returns the saving that they promise.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SweepBack()
    {
        var (costToGo, saving) = (new CostToGo(integrator), 0.0);
        var weight = objective.PoseWeight;
        var nextTwist = instants[^1].Twist;
        for (var k = instants.Length - 1; k >= 0; k--)
        {
            ref readonly var instant = ref instants[k];
            dynamics.Linearise(instant, out var model);
            var error = instant.Pose - Vec3.Upright(desired[k]);
            var defect = model.Acceleration - (1 / Dt * (nextTwist - instant.Twist));
            saving += costToGo.StepBack(
                model, weight, error, objective.EffortAt(k, instant.Torque), defect, ref policies[k]);
            nextTwist = instant.Twist;
        }

        return saving;
    }

    // Halves the step until the cost falls.
    private bool TryStep(ref double cost)
    {
        for (var share = 1.0; share >= SmallestStep; share /= 2)
        {
            var trialCost = RollOut(share);
            if (trialCost < cost)
            {
                (instants, trial, cost) = (trial, instants, trialCost);
                return true;
            }
        }

        return false;
    }

    // Simulates the policies into the trial, with a share of each one's step, and returns the cost.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double RollOut(double share)
    {
        var (pose, twist, cost) = (Vec3.Upright(desired[0]), Vec3.Upright(StartVelocity), 0.0);
        for (var k = 0; k < instants.Length; k++)
        {
            ref readonly var old = ref instants[k];
            ref readonly var policy = ref policies[k];
            var feedback = (policy.PoseGain * (old.Pose - pose)) + (policy.TwistGain * (old.Twist - twist));
            ref var instant = ref trial[k];
            instant = new DynamicState(pose, twist, old.Torque + (share * policy.Step) + feedback);
            cost += objective.Of(k, instant, desired[k]);
            twist += Dt * dynamics.Acceleration(instant);
            pose += Dt * (integrator == Integrator.Euler ? instant.Twist : twist);
        }

        return cost;
    }
}
