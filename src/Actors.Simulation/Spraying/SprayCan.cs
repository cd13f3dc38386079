using GtgActors.Simulation.Mechanics;
using GtgActors.Simulation.Painting;

namespace GtgActors.Simulation.Spraying;

/// <summary>The can on the carriage: its colour, its cap and what is left in it.</summary>
internal sealed class SprayCan(RobotSpec robot, RigSpray spec, Wall wall)
{
    private Can can = new() { Cap = Cap.Outline };
    private Jet? jet;

    /// <summary>The mass of paint that has left this can, in kg.</summary>
    public double Spent { get; private set; }

    public uint Rgb => can.Rgb;

    public bool IsPainting => jet is not null;

    /// <summary>Replaces the can with a full one.</summary>
    public void Replace(Can next)
    {
        Close();
        can = next.Clone();
        Spent = 0;
    }

    /// <summary>Sprays, if the valve is open, for the tick that began at <paramref name="timeMs"/>.</summary>
    /// <param name="spread">The width of the jet at the wall, as a share of its nominal width.</param>
    public void Tick(bool open, long timeMs, PlaneVector from, PlaneVector to, double spread = 1)
    {
        if (!open || Spent >= spec.Contents)
        {
            Close();
            return;
        }

        var solidSpeed = can.Cap == Cap.Fill ? spec.FillSpeed : spec.OutlineSpeed;
        jet ??= new Jet(wall, can, new SprayPattern(robot.LineWidth(can.Cap), solidSpeed), timeMs, from);
        jet.MoveTo(to, spread);
        Spent += spec.Flow * SimulationClock.Tick;
    }

    public void Close()
    {
        jet?.Flush();
        jet = null;
    }
}
