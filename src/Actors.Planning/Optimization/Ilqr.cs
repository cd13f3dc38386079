using System.Runtime.CompilerServices;
using GtgActors.Planning.Model;

namespace GtgActors.Planning.Optimization;

/// <summary>A motion that obeys the model, the feedback around it, and its cost.</summary>
internal sealed record Solution(DynamicState[] States, FeedbackPolicy[] Policies, double Cost);

/// <summary>
/// The iterative linear-quadratic regulator, for a carriage that starts upright on the first desired point.
/// It takes 320 bytes a knot, all allocated at the start.
/// </summary>
/// <param name="tolerance">The search ends when a step is predicted to save less than this share of the cost.</param>
internal sealed class Ilqr(
    Dynamics dynamics, Objective objective, ImmutableArray<Point> desired, Integrator integrator, double tolerance)
{
    private const double Dt = Knots.Step;
    private const double SmallestStep = 1.0 / 256;

    private readonly FeedbackPolicy[] policies = GC.AllocateUninitializedArray<FeedbackPolicy>(desired.Length);
    private DynamicState[] states = GC.AllocateUninitializedArray<DynamicState>(desired.Length);
    private DynamicState[] trial = GC.AllocateUninitializedArray<DynamicState>(desired.Length);

    public int MaxIterations { get; init; } = 60;

    /// <summary>The carriage's velocity at the first knot.</summary>
    public Point StartVelocity { get; init; }

    /// <summary>The best motion found. A first rollout that diverges is returned as it is, so check it.</summary>
    /// <param name="progress">Receives an estimate of the share of the work that is done.</param>
    public Solution Solve(Action<double>? progress, CancellationToken cancellation)
    {
        GuessDesiredPath();
        BackwardPass();
        var cost = RollOut(1);
        (states, trial) = (trial, states);
        return Descend(cost, progress, cancellation);
    }

    /// <summary>Continues from the last solution, which it overwrites, after a change to the objective.</summary>
    public Solution Refine()
    {
        var cost = RollOut(0);
        BackwardPass();
        TryStep(ref cost);
        return Descend(cost, null, default);
    }

    private Solution Descend(double cost, Action<double>? progress, CancellationToken cancellation)
    {
        for (var iteration = 1; double.IsFinite(cost); iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            progress?.Invoke(1 - Math.Pow(0.7, iteration));
            if (!(BackwardPass() > tolerance * cost) || iteration == MaxIterations || !TryStep(ref cost))
                break;
        }

        return new Solution(states, policies, cost);
    }

    // The guess ignores the dynamics. The first backward pass treats the mismatch as defects, which feedback closes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GuessDesiredPath()
    {
        for (var k = 0; k < states.Length; k++)
        {
            var (from, to) = integrator == Integrator.Euler
                ? (k, Math.Min(k + 1, states.Length - 1))
                : (Math.Max(k - 1, 0), k);
            var twist = Vec3.Upright((desired[to] - desired[from]) / Dt);
            states[k] = new DynamicState(Vec3.Upright(desired[k]), twist, objective.MiddleTorque);
        }
    }

    // Finds every knot's policy, and returns the fall in cost that the policies predict.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double BackwardPass()
    {
        var costToGo = new CostToGo(integrator);
        var saving = 0.0;
        var weight = objective.PoseWeight;
        var nextTwist = states[^1].Twist;
        for (var k = states.Length - 1; k >= 0; k--)
        {
            ref readonly var state = ref states[k];
            dynamics.Linearise(state, out var model);
            var error = state.Pose - Vec3.Upright(desired[k]);
            var defect = model.Acceleration - (1 / Dt * (nextTwist - state.Twist));
            saving += costToGo.StepBack(
                model, weight, error, objective.TorqueCostAt(k, state.Torque), defect, ref policies[k]);
            if (objective.RockingWeight > 0)
                costToGo.AddTwistCost(Mat3.Diagonal(objective.RockingWeight, 0, 0), state.Twist);
            nextTwist = state.Twist;
        }

        return saving;
    }

    // The line search: halves the step until the cost falls.
    private bool TryStep(ref double cost)
    {
        for (var share = 1.0; share >= SmallestStep; share /= 2)
        {
            var trialCost = RollOut(share);
            if (trialCost < cost)
            {
                (states, trial) = (trial, states);
                cost = trialCost;
                return true;
            }
        }

        return false;
    }

    // Simulates the policies with a share of each one's step, writes the motion to trial, and returns its cost.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double RollOut(double share)
    {
        var (pose, twist) = (Vec3.Upright(desired[0]), Vec3.Upright(StartVelocity));
        var cost = 0.0;
        for (var k = 0; k < states.Length; k++)
        {
            ref readonly var old = ref states[k];
            ref readonly var policy = ref policies[k];
            var feedback = (policy.PoseGain * (old.Pose - pose)) + (policy.TwistGain * (old.Twist - twist));
            ref var state = ref trial[k];
            state = new DynamicState(pose, twist, old.Torque + (share * policy.Step) + feedback);
            cost += objective.Of(k, state, desired[k]);
            twist += Dt * dynamics.Acceleration(state);
            pose += Dt * (integrator == Integrator.Euler ? state.Twist : twist);
        }

        return cost;
    }
}
