namespace GtgActors.Simulation.Spraying;

/// <summary>The servo and the can's valve, which follow the Nano late and cannot flutter.</summary>
internal sealed class Servo(RigSpray spec, Random random)
{
    private readonly Queue<(long DueMs, bool Pressed)> moves = new(64);
    private readonly long shortestMs = Clock.Ticks(spec.ShortestPulse);
    private long nowMs, freeAtMs;
    private bool commanded, pressed;

    public bool IsOpen { get; private set; }

    /// <summary>It stays as it is, open or closed.</summary>
    public bool IsStuck { get; set; }

    public void Tick(bool press)
    {
        nowMs++;
        if (press != commanded)
        {
            // The delays are measured from the Teensy, so the radio has already used part of them.
            var delay = (press ? spec.OpenDelay : spec.CloseDelay) + (spec.Jitter * ((2 * random.NextDouble()) - 1));
            moves.Enqueue((nowMs + Clock.Ticks(delay) - Radio.FrameMs, press));
            commanded = press;
        }

        while (moves.TryPeek(out var move) && move.DueMs <= nowMs)
            pressed = moves.Dequeue().Pressed;
        if (pressed != IsOpen && nowMs >= freeAtMs && !IsStuck)
            (IsOpen, freeAtMs) = (pressed, nowMs + shortestMs);
    }
}
