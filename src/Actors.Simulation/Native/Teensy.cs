using GtgActors.Simulation.Drives;

namespace GtgActors.Simulation.Native;

/// <summary>The board that runs the firmware core. Each tick consumes its inputs and replaces its outputs.</summary>
internal sealed unsafe class Teensy : IDisposable
{
    // The clock starts five seconds before it wraps, so that every simulation tests the wrap.
    private const uint FirstUs = uint.MaxValue - 5_000_000;

    private readonly TickBuffer<byte> eeprom = new(256);
    private nint core;
    private uint nowUs = FirstUs;

    public Teensy() => eeprom.FreeSpace.Fill(0xFF);

    public TickBuffer<CanFrame> CanIn { get; } = new(64);

    public TickBuffer<CanFrame> CanOut { get; } = new(32);

    public TickBuffer<byte> LinkIn { get; } = new(512);

    public TickBuffer<byte> LinkOut { get; } = new(1024);

    public TickBuffer<byte> RadioIn { get; } = new(32);

    public TickBuffer<byte> RadioOut { get; } = new(32);

    public bool ButtonDown { get; set; }

    /// <summary>Without power, the Teensy loses all of its state but its EEPROM.</summary>
    public bool HasPower { get; set; } = true;

    public void Tick()
    {
        CanOut.Count = LinkOut.Count = RadioOut.Count = 0;
        if (HasPower)
            Run();
        else
            Dispose();
        CanIn.Count = LinkIn.Count = RadioIn.Count = 0;
    }

    public void Dispose()
    {
        if (core != 0)
            FirmwareLibrary.DestroyTeensy(core);
        core = 0;
        nowUs = FirstUs;
    }

    private void Run()
    {
        if (core == 0)
            core = FirmwareLibrary.CreateTeensy((byte*)eeprom.Buffer.Data);
        var tick = new FirmwareLibrary.Tick
        {
            NowUs = nowUs,
            ButtonDown = ButtonDown ? 1u : 0,
            CanIn = CanIn.Buffer,
            CanOut = CanOut.Buffer,
            LinkIn = LinkIn.Buffer,
            LinkOut = LinkOut.Buffer,
            RadioIn = RadioIn.Buffer,
            RadioOut = RadioOut.Buffer,
        };
        FirmwareLibrary.TickTeensy(core, &tick);
        CanOut.Count = tick.CanOut.Count;
        LinkOut.Count = tick.LinkOut.Count;
        RadioOut.Count = tick.RadioOut.Count;
        nowUs += 1000;
    }
}
