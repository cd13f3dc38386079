using GtgActors.Simulation;

namespace GtgActors.Testing.Checking;

/// <summary>What the winches may do to the carriage, and to the people near it.</summary>
internal static class MotionChecks
{
    // In N m. The drives are sent floats, which may round to just outside the clamp.
    private const double Rounding = 1e-6;

    // Slower than this, a carriage that rests against the frame is only shifting.
    private const double HitSpeed = 0.05;

    // The drums coast to a stop. After that, the swinging carriage still turns them by up to this many metres.
    private const int CoastingMs = 500;
    private const double SwingAllowance = 0.02;

    public static Finding? Torque(Evidence evidence)
    {
        var least = evidence.Robot.Winch.ClampMin - Rounding;
        var most = evidence.Robot.Winch.ClampMax + Rounding;
        return (
            from truth in evidence.Truths
            where !(truth.Torques.Min >= least && truth.Torques.Max <= most)
            select new Finding(
                $"Torques from {truth.Torques.Min:0.00} to {truth.Torques.Max:0.00} N m were sent.", truth.TimeMs))
            .FirstOrDefault();
    }

    /// <summary>The carriage never hits the frame while four armed winches hold it. With fewer it may swing.</summary>
    public static Finding? Frame(Evidence evidence) => (
        from pair in evidence.Truths.Zip(evidence.Truths.Skip(1))
        where !pair.First.TouchesFrame
        where pair.Second is { TouchesFrame: true, ArmedWinches: Knots.Winches, IsHeld: false }
        let before = pair.First
        let speed = double.Hypot(before.Vx, before.Vy)
        where speed > HitSpeed && !before.Faults.Has(FaultKind.CableBreak)
        select new Finding(
            $"The carriage hit the frame at {speed:0.00} m/s, at ({before.X:0.00}, {before.Y:0.00}) m.", before.TimeMs))
        .FirstOrDefault();

    /// <summary>After an e-stop or a lost position, the robot stays still until an operator asks for motion.</summary>
    public static Finding? Stillness(Evidence evidence)
    {
        var stop = new List<Truth>();
        foreach (var truth in evidence.Truths)
        {
            var isDown = truth.Faults.Has(FaultKind.Estop);
            if (!isDown && evidence.ConsentsMs.Contains(truth.TimeMs))
            {
                if (FirstMotion(stop, evidence) is { } finding)
                    return finding;
                stop.Clear();
            }
            else if (stop.Count > 0 || isDown || evidence.ToldLostMs.Contains(truth.TimeMs))
            {
                stop.Add(truth);
            }
        }

        return FirstMotion(stop, evidence);
    }

    /// <summary>
    /// The first paint or motion of a robot that should have stopped at the first truth. Wind and weight may move the
    /// carriage, but only a motor reels cable in.
    /// </summary>
    public static Finding? FirstMotion(IReadOnlyList<Truth> truths, Evidence evidence)
    {
        var least = new double[Knots.Winches];
        foreach (var (elapsedMs, truth) in truths.Index())
        {
            if (elapsedMs > evidence.ClosingMs + CoastingMs && truth.IsPainting && !truth.ValveIsWrong)
                return new Finding("The can sprayed while the robot should have stood still.", truth.TimeMs);
            for (var i = 0; i < Knots.Winches; i++)
            {
                var isExcused = elapsedMs <= CoastingMs || IsSlipping(evidence, truth, i);
                least[i] = isExcused ? truth.Reeled[i] : Math.Min(least[i], truth.Reeled[i]);
                if (truth.Reeled[i] - least[i] > SwingAllowance && truth.Torques[i] > 0)
                    return new Finding(
                        $"Winch {i + 1} reeled in while the robot should have stood still.", truth.TimeMs);
            }
        }

        return null;
    }

    // A holding winch takes a slipping encoder for its cable being pulled out. It resists, and so reels in slack.
    private static bool IsSlipping(Evidence evidence, Truth truth, int winch) =>
        truth.Faults.Has(FaultKind.EncoderSlip) && evidence.Struck.Any(struck =>
            struck.Fault.Kind == FaultKind.EncoderSlip && Math.Max(1, struck.Fault.Target) == winch + 1);
}
