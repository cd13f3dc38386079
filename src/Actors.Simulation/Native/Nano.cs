namespace GtgActors.Simulation.Native;

/// <summary>The board on the carriage that runs the spray logic.</summary>
internal sealed unsafe class Nano : IDisposable
{
    private nint logic;
    private uint nowMs;

    public Port<byte> RadioIn { get; } = new(32);

    public Port<byte> RadioOut { get; } = new(32);

    public bool HasPower { get; set; } = true;

    /// <summary>One millisecond. True while it drives the servo to press the nozzle.</summary>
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
            logic = FirmwareLibrary.CreateNano();
        var pressing = FirmwareLibrary.TickNano(logic, nowMs++, &input, &output) != 0;
        RadioOut.Count = output.Count;
        return pressing;
    }

    public void Dispose()
    {
        if (logic != 0)
            FirmwareLibrary.DestroyNano(logic);
        (logic, nowMs) = (0, 0);
    }
}
