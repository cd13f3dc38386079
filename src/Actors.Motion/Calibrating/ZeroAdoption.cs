using GtgActors.Motion.BringUp;
using GtgActors.Motion.Procedures;

namespace GtgActors.Motion.Calibrating;

/// <summary>Carries a robot's zeros over to its new calibration, and then holds the carriage if asked to.</summary>
/// <param name="holding">Brings a homed robot to its home.</param>
internal sealed class ZeroAdoption(AdoptZeros request, IProcedure holding) : ScriptedProcedure
{
    public override DevicesNeeded Needs => request.Hold ? holding.Needs : new();

    protected override IEnumerable<ScriptStep> Script()
    {
        // A robot that is homed has been sent the shifts already.
        if (!Telemetry.IsHomed)
        {
            var keep = new KeepZeros { Shift = { request.Shifts.Select(shift => (float)shift) } };
            yield return Send(new HostFrame { KeepZeros = keep });
        }

        if (request.Hold)
            yield return () => holding.Next(Snapshot);
    }
}
