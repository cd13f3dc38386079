namespace GtgActors.Simulation.Spraying;

/// <summary>The servo and the can's valve, which follow the Nano late and cannot flutter.</summary>
internal sealed class Servo(RigSpray spec, Random random)
{
    private readonly Queue<(long DueMs, bool Pressed)> moves = new(64);
    private readonly long shortestMs = SimulationClock.Ticks(spec.ShortestPulse);
    private long nowMs;
    private bool commanded, pressed;
    private (bool IsOpen, long FreeAtMs) valve, soundValve;

    public bool IsOpen => valve.IsOpen;

    /// <summary>It is not as it would be had it never stuck.</summary>
    public bool IsWrong => valve.IsOpen != soundValve.IsOpen;

    /// <summary>It stays as it is, open or closed.</summary>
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
        (valve, soundValve) = (IsStuck ? valve : Moved(valve), Moved(soundValve));
    }

    private (bool, long) Moved((bool IsOpen, long FreeAtMs) from) =>
        pressed != from.IsOpen && nowMs >= from.FreeAtMs ? (pressed, nowMs + shortestMs) : from;
}
