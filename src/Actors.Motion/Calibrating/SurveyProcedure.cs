using GtgActors.Motion.BringUp;
using GtgActors.Motion.Procedures;

namespace GtgActors.Motion.Calibrating;

/// <summary>Carries out one step of a survey, and keeps its telemetry.</summary>
internal sealed class SurveyProcedure(SurveyStep step, WinchSpec winch) : ScriptedProcedure
{
    // Long enough for the firmware to take the cables from any tension to that of its first move.
    private const uint TakeOverMs = 1000;

    // As in Energising: a failed axis is reported by its next heartbeat.
    private const uint DiagnosisMs = 300;

    private const int RecentRows = 30;

    private readonly Energising energising = new();

    public SurveyRows Rows { get; } = new();

    public override DevicesNeeded Needs => new() { Winches = energising.NeedsWinches };

    protected override IEnumerable<ScriptStep> Script()
    {
        if (step.Begin)
        {
            if (!Telemetry.CanLearn)
                yield return () => ProcedureStep.Fail(Diagnosis.OldFirmware);
            yield return () => Telemetry.HasTrustedZeros || Telemetry.Mode == Mode.EmergencyStop
                ? energising.Next(Snapshot)
                : ProcedureStep.Fail(Diagnosis.NotHomed);
            Record();
            yield break;
        }

        // Only the first step arms the winches, so that no fault between two steps passes unnoticed.
        if (!Telemetry.IsDown)
        {
            var takesOver = step.End || !Telemetry.Exploring;
            yield return Send(step.Move is { } move ? new() { Explore = move } : new() { Hold = new Hold() });
            if (takesOver)
                yield return Await(() => Record().IsDown, TakeOverMs);
            yield return Await(() => Record().Mode is not Mode.Moving);
        }

        if (Telemetry.Mode == Mode.Holding)
            yield break;
        yield return Await(() => false, DiagnosisMs);
        yield return () => ProcedureStep.Fail(Telemetry.IsDown ? WhyHalted() : Diagnosis.LinkLost);
    }

    private Advice WhyHalted()
    {
        var recent = Rows.Torque.TakeLast(RecentRows * Knots.Winches);
        return Telemetry.Fault == Fault.TrackingError && recent.Any(torque => torque > 0.99 * winch.ClampMax)
            ? Diagnosis.Of(
                Cause.Obstruction, "The winches cannot move the carriage, though one pulls with all its torque.",
                "Check that it moves freely. If it does, lighten it, or raise robot.winch.clamp-max if that is safe.")
            : Diagnosis.OfHalt(Telemetry);
    }

    private Telemetry Record()
    {
        Rows.TimeMs.Add(Telemetry.TimeMs);
        Rows.Length.Add(Telemetry.Length);
        Rows.Torque.Add(Telemetry.Torque);
        return Telemetry;
    }
}
