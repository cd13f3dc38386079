namespace GtgActors.Simulation.Spraying;

/// <summary>The servo and the can's valve. They follow the Nano with a delay, and have a shortest pulse.</summary>
internal sealed class Servo(RigSpray spec, Random random)
{
    private readonly Queue<(long DueMs, bool Pressed)> moves = new(64);
    private readonly long shortestMs = SimulationClock.Ticks(spec.ShortestPulse);
    private long nowMs;
    private bool commanded, pressed;
    private (bool IsOpen, long FreeAtMs) valve, neverStuckValve;

    public bool IsOpen => valve.IsOpen;

    /// <summary>Whether the valve's state differs from that of a valve that never stuck.</summary>
    public bool IsWrong => valve.IsOpen != neverStuckValve.IsOpen;

    /// <summary>While set, the valve stays as it is, open or closed.</summary>
    public bool IsStuck { get; set; }

    public void Tick(bool press)
    {
        nowMs++;
        if (press != commanded)
        {
            // The delays are measured from the Teensy, so the radio has already used part of them.
            var delay = (press ? spec.OpenDelay : spec.CloseDelay) + (spec.Jitter * ((2 * random.NextDouble()) - 1));
            moves.Enqueue((nowMs + SimulationClock.Ticks(delay) - Radio.FrameMs, press));
            commanded = press;
        }

        while (moves.TryPeek(out var move) && move.DueMs <= nowMs)
            pressed = moves.Dequeue().Pressed;
        valve = IsStuck ? valve : Moved(valve);
        neverStuckValve = Moved(neverStuckValve);
    }

    private (bool, long) Moved((bool IsOpen, long FreeAtMs) from) =>
        pressed != from.IsOpen && nowMs >= from.FreeAtMs ? (pressed, nowMs + shortestMs) : from;
}
