using GtgActors.Simulation.Drives;
using GtgActors.Simulation.Link;
using GtgActors.Simulation.Mechanics;
using GtgActors.Simulation.Native;
using GtgActors.Simulation.Painting;
using GtgActors.Simulation.Spraying;

namespace GtgActors.Simulation.Robots;

/// <summary>One robot's hardware. A tick is <see cref="TickElectronics"/>, then <see cref="TickPhysics"/>.</summary>
internal sealed class RobotHardware : IDisposable
{
    private const int MaxStepsPerTick = 500;

    // The integration stays accurate while the time step times the rig's fastest rate is at most this.
    private const double LargestPhaseStep = 0.3;

    private readonly RigSpec spec;
    private readonly PlaneVector origin;
    private readonly int steps;
    private readonly double[] lowestTensions = new double[10];

    /// <param name="origin">Where the frame's centre is on the wall.</param>
    public RobotHardware(RobotSpec robot, RigSpec spec, PlaneVector start, int seed, Wall wall, PlaneVector origin)
    {
        this.spec = spec;
        this.origin = origin;
        var random = new Random(seed);
        Rig = new Rig(robot, spec, start, random.Fork());
        steps = StepsPerTick(Rig, spec);
        Axes = [.. Rig.Cables.Select((cable, node) => new Axis(node, spec, cable.Winch, SimulationClock.Tick / steps))];
        Buses =
        [
            .. Axes.Chunk(Drive.AxisCount)
                .Select((pair, n) => new CanBus(spec.Drive, new Drive(spec.Drive, pair), MapBus(n), random.Fork())),
        ];
        Nano = new Nano(spec.Spray);
        Servo = new Servo(spec.Spray, random.Fork());
        Can = new SprayCan(robot, spec.Spray, wall);

        // Room for the whole knot buffer several times over, and for ten seconds of telemetry.
        ToRobot = new UsbWire(1 << 20, random.Fork());
        ToHost = new UsbWire(1 << 18, random.Fork());
    }

    public long TimeMs { get; private set; }

    public Rig Rig { get; }

    public RobotOutline Outline => new(Rig, origin);

    public Axis[] Axes { get; }

    public CanBus[] Buses { get; }

    public Teensy Teensy { get; } = new();

    public UsbWire ToRobot { get; }

    public UsbWire ToHost { get; }

    public Radio ToNano { get; } = new();

    public Radio FromNano { get; } = new();

    public Nano Nano { get; }

    public Servo Servo { get; }

    public SprayCan Can { get; }

    public Truth Truth => new()
    {
        TimeMs = TimeMs,
        X = Rig.Carriage.Position.X,
        Y = Rig.Carriage.Position.Y,
        Theta = Rig.Carriage.Theta,
        Depth = Rig.Sway.Depth,
        Pitch = Rig.Sway.Pitch,
        Yaw = Rig.Sway.Yaw,
        PaintOffset = (Rig.Sway.PaintOffset.X, Rig.Sway.PaintOffset.Y),
        Vx = Rig.Carriage.Velocity.X,
        Vy = Rig.Carriage.Velocity.Y,
        MinTension = lowestTensions.Min(),
        Tensions = PerWinch.Of(Rig.Cables, cable => cable.Tension),
        Torques = PerWinch.Of(Axes, axis => axis.CommandedTorque),
        Reeled = PerWinch.Of(Rig.Cables, cable => cable.Winch.Reeled),
        ArmedWinches = Axes.Count(axis => axis.State == AxisState.ClosedLoopControl),
        IsPainting = Can.IsPainting,
        Rgb = Can.Rgb,
        ValveIsWrong = Servo.IsWrong,
        IsHeld = Rig.Hand is not null,
        TouchesFrame = Rig.Enclosure.TouchesFrame,
        TouchesFloor = Rig.Enclosure.TouchesFloor,
    };

    /// <summary>Runs the buses, the radio and both processors. What they send arrives on later ticks.</summary>
    /// <param name="hostTap">Is given the host's bytes exactly as the Teensy gets them.</param>
    [MethodImpl(SimulationClock.EveryTick)]
    public void TickElectronics(FrameTap hostTap)
    {
        foreach (var bus in Buses)
            bus.Tick(Teensy.CanIn);
        ToNano.Tick(Nano.RadioIn);
        FromNano.Tick(Teensy.RadioIn);
        Teensy.LinkIn.Count = ToRobot.Read(Teensy.LinkIn.FreeSpace, TimeMs);
        hostTap.Listen(Teensy.LinkIn.Items);

        Teensy.Tick();
        Servo.Tick(Nano.Tick());

        foreach (var frame in Teensy.CanOut.Items)
            Buses[MapBus(frame.Bus)].Send(frame);
        ToNano.Send(Teensy.RadioOut.Items);
        FromNano.Send(Nano.RadioOut.Items);
        ToHost.Write(Teensy.LinkOut.Items, TimeMs);
    }

    /// <summary>Runs one millisecond of mechanics and paint.</summary>
    [MethodImpl(SimulationClock.EveryTick)]
    public void TickPhysics()
    {
        var from = Rig.PaintPlace;
        var lowest = double.MaxValue;
        for (var step = 0; step < steps; step++)
        {
            foreach (var axis in Axes)
                axis.ApplyTorque();
            Rig.Step(SimulationClock.Tick / steps);
            foreach (var axis in Axes)
                axis.ReadEncoder();
            foreach (var cable in Rig.Cables)
                lowest = Math.Min(lowest, cable.Tension);
        }

        Rig.StepSway(SimulationClock.Tick);
        lowestTensions[TimeMs % lowestTensions.Length] = lowest;
        Can.Tick(Servo.IsOpen, TimeMs, origin + from, origin + Rig.PaintPlace, Rig.Sway.Spread);
        Rig.Carriage.Mass = spec.CarriageMass - Can.Spent;
        TimeMs++;
    }

    public void Dispose()
    {
        Can.Close();
        Teensy.Dispose();
        Nano.Dispose();
    }

    // Maps a CAN port of the Teensy to the drive that is wired to it, or the other way round.
    private byte MapBus(int bus) => (byte)(spec.Drive.BusesSwapped ? 1 - bus : bus);

    private static int StepsPerTick(Rig rig, RigSpec spec)
    {
        if (spec.Spray.Flow > 0 && spec.Spray.Contents > 0.9 * spec.CarriageMass)
            throw new RigException("simulation.spray.contents must be under 90% of carriage-mass, which includes it.");
        var needed = Math.Max(rig.FastestRate, spec.Drive.EncoderBandwidth) * SimulationClock.Tick / LargestPhaseStep;
        return needed <= MaxStepsPerTick
            ? Math.Max((int)spec.StepsPerTick, (int)Math.Ceiling(needed))
            : throw new RigException(
                "The simulated cables are too stiff for so light a carriage or winch. Lower simulation.cable.rigidity "
                + "or damping-time, or raise simulation.carriage-inertia or winch.rotor-inertia.");
    }
}
