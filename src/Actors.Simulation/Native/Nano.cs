namespace GtgActors.Simulation.Native;

/// <summary>The board on the carriage that runs the spray logic.</summary>
internal sealed unsafe class Nano(RigSpray spec) : IDisposable
{
    // The clock starts five seconds before it wraps, so that every simulation tests the wrap.
    private const uint FirstMs = uint.MaxValue - 5000;

    private nint logic;
    private uint nowMs = FirstMs;

    public TickBuffer<byte> RadioIn { get; } = new(32);

    public TickBuffer<byte> RadioOut { get; } = new(32);

    public bool HasPower { get; set; } = true;

    /// <summary>Runs one millisecond. Returns whether the Nano drives the servo to press the nozzle.</summary>
    public bool Tick()
    {
        RadioOut.Count = 0;
        var (input, output) = (RadioIn.Buffer, RadioOut.Buffer);
        RadioIn.Count = 0;
        if (!HasPower)
        {
            Dispose();
            return false;
        }

        if (logic == 0)
            logic = FirmwareLibrary.CreateNano((byte)spec.ClosedDegrees, (byte)spec.OpenDegrees);
        var pressing = FirmwareLibrary.TickNano(logic, nowMs++, &input, &output) >= spec.ValveDegrees;
        RadioOut.Count = output.Count;
        return pressing;
    }

    public void Dispose()
    {
        if (logic != 0)
            FirmwareLibrary.DestroyNano(logic);
        logic = 0;
        nowMs = FirstMs;
    }
}
