using GtgActors.Simulation.Faults;
using GtgActors.Simulation.Link;
using GtgActors.Simulation.Mechanics;
using GtgActors.Simulation.Painting;

namespace GtgActors.Simulation.Robots;

/// <summary>
/// The real firmware on simulated hardware. To a host it is a stream of bytes; to a test it is also the truth, and
/// the hands of a person at the wall. It is for one thread, and a seed decides all that it does.
/// </summary>
internal sealed class SimulatedRobot : IDisposable
{
    /// <summary>A person lets go once the winches have taken the load, which on a large frame is not at once.</summary>
    public const int LetGoMs = 500;

    private readonly RobotHardware hardware;
    private readonly FaultInjector faults;
    private readonly TelemetryTap telemetry = new();
    private readonly RequestTap requests;
    private readonly FrameTap hostTap, robotTap;
    private long? letGoAtMs;
    private bool isHoming, disposed;

    private SimulatedRobot(RobotHardware hardware)
    {
        this.hardware = hardware;
        faults = new FaultInjector(hardware);
        requests = new RequestTap(Obey);
        (hostTap, robotTap) = (new FrameTap(requests.HostSent), new FrameTap(RobotSent));
    }

    /// <summary>Since power-up. Unlike Telemetry's time, it outlives a reset of the Teensy.</summary>
    public long TimeMs => hardware.TimeMs;

    public Truth Now => hardware.Truth with { Faults = faults.Kinds };

    public RobotOutline Outline => hardware.Outline;

    /// <summary>The newest that the firmware sent, whether or not the link let it through.</summary>
    public Telemetry? LastTelemetry => telemetry.Latest;

    /// <summary>Some injected fault has neither run its length nor been mended.</summary>
    public bool FaultIsActive => faults.AnyActive;

    /// <summary>An injected fault keeps the host and the firmware from hearing each other properly.</summary>
    public bool LinkIsFaulty => faults.LinkIsFaulty;

    /// <summary>A person is still walking the carriage to the place given to <see cref="HoldCarriage"/>.</summary>
    public bool IsBeingCarried => hardware.Rig.Hand is { IsCarrying: true };

    /// <summary>The largest share of any 100 ms for which either CAN bus was busy.</summary>
    public double PeakBusLoad => hardware.Buses.Max(bus => bus.PeakLoad);

    /// <summary>Just powered up, on slack cables, with the carriage clamped at <paramref name="start"/>.</summary>
    /// <param name="origin">Where the frame's centre is on a wall that several robots share.</param>
    /// <exception cref="RigException">The settings cannot be simulated.</exception>
    public static SimulatedRobot Unhomed(
        RobotSpec robot, RigSpec rig, Vec2 start, int seed, Wall wall, Vec2? origin = null)
    {
        var place = PlaneVector.Of(start);
        var hardware = new RobotHardware(robot.Clone(), rig.Clone(), place, seed, wall, PlaneVector.Of(origin ?? new Vec2()));
        hardware.Rig.Hand = new HumanHand(hardware.Rig.Carriage, place);
        return new SimulatedRobot(hardware);
    }

    /// <summary>Homed through its link as an owner would do it, and holding at <paramref name="start"/>.</summary>
    /// <exception cref="RigException">The settings cannot be simulated, or the firmware would not home.</exception>
    public static SimulatedRobot Homed(
        RobotSpec robot, RigSpec rig, Vec2 start, int seed, Wall wall, Vec2? origin = null)
    {
        var simulated = Unhomed(robot, rig, start, seed, wall, origin);
        try
        {
            new InitialHoming(simulated).Home(robot, start);
            simulated.hardware.ToRobot.Clear();
            simulated.hardware.ToHost.Clear();
            return simulated;
        }
        catch
        {
            simulated.Dispose();
            throw;
        }
    }

    /// <summary>One millisecond.</summary>
    public void Tick()
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        faults.Tick();
        hardware.Think(hostTap);
        robotTap.Listen(hardware.Teensy.LinkOut.Items);
        hardware.Move();
    }

    /// <summary>The Teensy reads 512 bytes a tick. Bytes beyond a backlog of 1 MiB are lost.</summary>
    public void FromHost(ReadOnlySpan<byte> bytes) => hardware.ToRobot.Write(bytes, TimeMs);

    /// <summary>Takes what the robot has sent, and counts it. Bytes beyond a backlog of 256 KiB are lost.</summary>
    public int ToHost(Span<byte> bytes) => hardware.ToHost.Read(bytes, TimeMs);

    /// <summary>The truth at the tick that sent a Telemetry of the last ten seconds.</summary>
    public Truth? TruthAt(uint telemetryTimeMs) => telemetry.TruthAt(telemetryTimeMs);

    /// <summary>Puts a full can on the carriage.</summary>
    public void Mount(Can can) => hardware.Can.Replace(can);

    /// <summary>Carries the carriage there, in 3 s at most, and holds it until the firmware next does.</summary>
    public void HoldCarriage(Vec2 place)
    {
        hardware.Rig.Hand = new HumanHand(hardware.Rig.Carriage, hardware.Rig.Enclosure.Inside(PlaneVector.Of(place)));

        // Whoever takes hold of a taut robot does so to home it, and lets go if that is broken off.
        (letGoAtMs, isHoming) = (null, telemetry.Mode == Mode.Taut);
    }

    public void ReleaseCarriage() => (hardware.Rig.Hand, letGoAtMs, isHoming) = (null, null, false);

    /// <summary>Starts a fault now.</summary>
    /// <exception cref="ArgumentException">Its kind, target, length or size is not a possible one.</exception>
    public void Inject(InjectedFault fault) => faults.Inject(fault);

    /// <summary>
    /// Ends every fault of a kind, as an operator would: ties a broken cable (whose zero is then wrong), changes the
    /// battery, frees the servo or the carriage, releases the e-stop button.
    /// </summary>
    public void Mend(FaultKind kind) => faults.Mend(kind);

    public void Dispose()
    {
        disposed = true;
        hardware.Dispose();
    }

    private static bool IsInControl(Mode mode) => mode is Mode.Holding or Mode.Moving or Mode.Running or Mode.Stopping;

    private void RobotSent(ReadOnlySpan<byte> frame)
    {
        if (FieldReader.Message(frame, RobotFrame.TelemetryFieldNumber, out var message))
        {
            var before = telemetry.Mode;
            telemetry.Note(message, Now);
            if (!IsInControl(before) && IsInControl(telemetry.Mode))
                letGoAtMs = TimeMs + LetGoMs;
            if (isHoming && telemetry.Mode is Mode.Idle or Mode.Halted or Mode.EmergencyStop)
                ReleaseCarriage();
            if (TimeMs >= letGoAtMs || (letGoAtMs is not null && telemetry.Mode is Mode.Moving or Mode.Running))
                ReleaseCarriage();
        }

        requests.RobotSent(frame);
    }

    // The link has no way to refuse a request, so one that makes no sense is ignored.
    private void Obey(SimulatorRequest request)
    {
        if (request.MountCan is { } can)
            Mount(can);
        else if (request.HoldCarriage is { } place && double.IsFinite(place.X + place.Y))
            HoldCarriage(place);
        else if (request.Inject is { } fault && FaultCatalogue.Problem(fault) is null
            && FaultCatalogue.LayerOf(fault.Kind) == FaultLayer.Hardware)
            Inject(fault);
        else if (request.HasMend)
            Mend(request.Mend);
        else if (request.ClampCarriage)
            HoldCarriage(new Vec2 { X = Now.X, Y = Now.Y });
        else if (request.UntieCable is >= 1 and <= Knots.Winches)
            hardware.Rig.Cables[request.UntieCable - 1].IsBroken = true;
        else if (request.TieCable is >= 1 and <= Knots.Winches)
            hardware.Rig.Cables[request.TieCable - 1].Tie();
    }
}
