using GtgActors.Motion.Procedures;

namespace GtgActors.Motion.BringUp;

/// <summary>Arms the winches, takes up the slack, and ends with the same torque on each.</summary>
internal sealed class Tensioning(double torque) : ScriptedProcedure
{
    private readonly Energising energising = new();

    public override DevicesNeeded Needs => new() { Winches = energising.NeedsWinches };

    protected override IEnumerable<ScriptStep> Script()
    {
        yield return () => energising.Next(Snapshot);
        yield return Send(new HostFrame { Tension = new Tension { Torque = (float)torque } });
        yield return () => energising.Next(Snapshot);
    }
}
