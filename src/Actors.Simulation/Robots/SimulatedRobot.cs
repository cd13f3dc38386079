using GtgActors.Simulation.Faults;
using GtgActors.Simulation.Link;
using GtgActors.Simulation.Mechanics;
using GtgActors.Simulation.Native;
using GtgActors.Simulation.Painting;

namespace GtgActors.Simulation.Robots;

/// <summary>
/// The real firmware on simulated hardware. A host sees only a stream of bytes. A test can also read the true state,
/// and do what a person at the wall would do. It is not thread-safe, and the same seed gives the same behaviour.
/// </summary>
public sealed class SimulatedRobot : IDisposable
{
    /// <summary>
    /// How long a person keeps holding the carriage after the firmware takes control. On a large frame the winches need
    /// that long to take the load.
    /// </summary>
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
        requests = new RequestTap(Execute);
        hostTap = new FrameTap(requests.HostSent);
        robotTap = new FrameTap(RobotSent);
    }

    /// <summary>False if the compiled firmware is for another platform.</summary>
    public static bool CanRunHere => FirmwareLibrary.CanLoad;

    /// <summary>The time since power-up. Unlike Telemetry's time, it goes on through a reset of the Teensy.</summary>
    public long TimeMs => hardware.TimeMs;

    public Truth Now => hardware.Truth with { Faults = faults.Kinds };

    public RobotOutline Outline => hardware.Outline;

    /// <summary>The newest Telemetry that the firmware sent, whether or not the link let it through.</summary>
    public Telemetry? LastTelemetry => telemetry.Latest;

    /// <summary>Whether any injected fault has neither ended nor been mended.</summary>
    public bool FaultIsActive => faults.AnyActive;

    /// <summary>Whether an injected fault disturbs the messages between the host and the firmware.</summary>
    public bool LinkIsFaulty => faults.LinkIsFaulty;

    /// <summary>Whether the carriage is still on its way to the place given to <see cref="HoldCarriage"/>.</summary>
    public bool IsBeingCarried => hardware.Rig.Hand is { IsCarrying: true };

    /// <summary>The largest fraction of any 100 ms for which either CAN bus was busy.</summary>
    public double PeakBusLoad => hardware.Buses.Max(bus => bus.PeakLoad);

    /// <summary>A robot just powered up, on slack cables, with its carriage clamped at the start.</summary>
    /// <param name="origin">Where the frame's centre is on a wall that several robots share.</param>
    /// <exception cref="RigException">The settings cannot be simulated.</exception>
    public static SimulatedRobot Unhomed(
        RobotSpec robot, RigSpec rig, Vec2 start, int seed, Wall wall, Vec2? origin = null)
    {
        var place = PlaneVector.Of(start);
        var frameCentre = PlaneVector.Of(origin ?? new Vec2());
        var hardware = new RobotHardware(robot.Clone(), rig.Clone(), place, seed, wall, frameCentre);
        hardware.Rig.Hand = new HumanHand(hardware.Rig.Carriage, place);
        return new SimulatedRobot(hardware);
    }

    /// <summary>A robot that has been homed through its link, as an owner would, and holds at the start.</summary>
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

    /// <summary>Advances the simulation by one millisecond.</summary>
    public void Tick()
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        faults.Tick();
        hardware.TickElectronics(hostTap);
        robotTap.Listen(hardware.Teensy.LinkOut.Items);
        hardware.TickPhysics();
    }

    /// <summary>Sends bytes to the Teensy, which reads 512 a tick. Bytes beyond a backlog of 1 MiB are lost.</summary>
    public void FromHost(ReadOnlySpan<byte> bytes) => hardware.ToRobot.Write(bytes, TimeMs);

    /// <summary>Reads the robot's bytes, and returns how many. Bytes beyond a backlog of 256 KiB are lost.</summary>
    public int ToHost(Span<byte> bytes) => hardware.ToHost.Read(bytes, TimeMs);

    /// <summary>The truth at the tick that sent a Telemetry; null unless that was in the last ten seconds.</summary>
    public Truth? TruthAt(uint telemetryTimeMs) => telemetry.TruthAt(telemetryTimeMs);

    /// <summary>Puts a full can on the carriage.</summary>
    public void Mount(Can can) => hardware.Can.Replace(can);

    /// <summary>Carries the carriage to a place, within 3 s, and holds it until the firmware takes control.</summary>
    public void HoldCarriage(Vec2 place)
    {
        var rig = hardware.Rig;
        rig.Hand = new HumanHand(rig.Carriage, rig.Enclosure.NearestClearPlace(PlaneVector.Of(place)));
        letGoAtMs = null;

        // A person who takes hold of a taut robot does so to home it, and lets go if the homing is broken off.
        isHoming = telemetry.Mode == Mode.Taut;
    }

    public void ReleaseCarriage()
    {
        hardware.Rig.Hand = null;
        letGoAtMs = null;
        isHoming = false;
    }

    /// <summary>Starts a fault now.</summary>
    /// <exception cref="ArgumentException">The fault's kind, target, length or size is invalid.</exception>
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
            telemetry.Record(message, Now);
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
    private void Execute(SimulatorRequest request)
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
