using GtgActors.Simulation.Drives;
using GtgActors.Simulation.Faults;
using GtgActors.Simulation.Link;

namespace GtgActors.Simulation.Robots;

/// <summary>Holds the hardware in a faulty state for as long as each fault lasts. The firmware is never told.</summary>
internal sealed class FaultInjector(RobotHardware hardware)
{
    private readonly List<ActiveFault> active = [];

    public bool AnyActive => active.Count > 0;

    public FaultSet Kinds => active.Aggregate(default(FaultSet), (kinds, fault) => kinds.With(fault.Kind));

    public bool LinkIsFaulty => active.Exists(fault => fault.Kind
        is FaultKind.LinkDrop or FaultKind.LinkDelay or FaultKind.LinkCorrupt or FaultKind.LinkCut
        or FaultKind.TeensyReset);

    public void Inject(InjectedFault fault)
    {
        if (FaultCatalogue.Problem(fault) is { } problem)
            throw new ArgumentException($"This fault cannot be injected: {problem}.", nameof(fault));
        var entry = FaultCatalogue.Find(fault.Kind)!;
        if (entry.Layer != FaultLayer.Hardware)
            throw new ArgumentException($"{entry.Name} is no fault of the hardware.", nameof(fault));
        var lengthMs = Math.Round(FaultCatalogue.LengthOf(fault) / SimulationClock.Tick);
        var size = fault.Size == 0 ? entry.DefaultSize : fault.Size;
        var target = (int)(fault.Target == 0 ? entry.Target?.Default ?? 1 : fault.Target);
        foreach (var index in target == 0 ? Enumerable.Range(0, (int)entry.Target!.Count) : [target - 1])
        {
            active.Add(new ActiveFault(fault.Kind, index, size, hardware.TimeMs, lengthMs));
            Set(active[^1], on: true);
        }
    }

    public void Mend(FaultKind kind) => Refresh(kind);

    public void Tick() => Refresh(FaultKind.Unspecified);

    // Faults that end are switched off first, so that they do not switch off an overlapping fault that goes on.
    private void Refresh(FaultKind mended)
    {
        for (var i = active.Count - 1; i >= 0; i--)
        {
            if (active[i].Kind == mended || hardware.TimeMs - active[i].StartMs >= active[i].LengthMs)
            {
                Set(active[i], on: false);
                active.RemoveAt(i);
            }
        }

        foreach (var fault in active)
            Set(fault, on: true);
    }

    private void Set(ActiveFault fault, bool on)
    {
        var index = fault.Index;
        var size = on ? fault.Size : 0;
        switch (fault.Kind)
        {
            case FaultKind.LinkDrop: Wire(index).Drop = size; break;
            case FaultKind.LinkDelay: Wire(index).Delay = size; break;
            case FaultKind.LinkCorrupt: Wire(index).Corrupt = size; break;
            case FaultKind.LinkDuplicate: Wire(index).Duplicate = size; break;
            case FaultKind.LinkCut: Wire(index).Cut = size; break;
            case FaultKind.CanLoss: hardware.Buses[index].Loss = size; break;
            case FaultKind.CanDead: hardware.Buses[index].IsDead = on; break;
            case FaultKind.WinchError when on: hardware.Axes[index].FailMotor(MotorError.DrvFault); break;
            case FaultKind.Watchdog: hardware.Axes[index].MissesFrames = on; break;
            case FaultKind.DriveReboot when on: hardware.Buses[index].Drive.Reboot(silentMs: 1); break;
            case FaultKind.EncoderSlip: hardware.Axes[index].Encoder.SlipRate = SlipRate(fault, size); break;
            case FaultKind.EncoderFreeze: hardware.Axes[index].Encoder.IsFrozen = on; break;
            case FaultKind.Snag: hardware.Rig.Carriage.Snag = size; break;
            case FaultKind.Gust when index == 0: hardware.Rig.Wind = size * GustProfile(fault); break;
            case FaultKind.Gust: hardware.Rig.Sway.Wind = size * GustProfile(fault); break;
            case FaultKind.CableBreak when on: hardware.Rig.Cables[index].IsBroken = true; break;
            case FaultKind.CableBreak: hardware.Rig.Cables[index].Tie(); break;
            case FaultKind.SprayRadio: hardware.ToNano.IsLost = hardware.FromNano.IsLost = on; break;
            case FaultKind.SprayBattery: hardware.Nano.HasPower = !on; break;
            case FaultKind.SprayStuck: hardware.Servo.IsStuck = on; break;
            case FaultKind.TeensyReset: hardware.Teensy.HasPower = !on; break;
            case FaultKind.Estop: hardware.Teensy.ButtonDown = on; break;
        }
    }

    private UsbWire Wire(int direction) => direction == 0 ? hardware.ToRobot : hardware.ToHost;

    private double SlipRate(ActiveFault fault, double metres) =>
        metres / (Math.Tau * hardware.Rig.Cables[fault.Index].Winch.Radius) / (fault.LengthMs * SimulationClock.Tick);

    // A gust rises and dies away as half a sine.
    private double GustProfile(ActiveFault fault) =>
        Math.Sin(Math.PI * (hardware.TimeMs - fault.StartMs + 0.5) / fault.LengthMs);

    private readonly record struct ActiveFault(FaultKind Kind, int Index, double Size, long StartMs, double LengthMs);
}
