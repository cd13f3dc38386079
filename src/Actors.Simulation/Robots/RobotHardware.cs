using GtgActors.Simulation.Drives;
using GtgActors.Simulation.Link;
using GtgActors.Simulation.Mechanics;
using GtgActors.Simulation.Native;
using GtgActors.Simulation.Painting;
using GtgActors.Simulation.Spraying;

namespace GtgActors.Simulation.Robots;

/// <summary>One robot's hardware, wired up. A tick is <see cref="Think"/>, then <see cref="Move"/>.</summary>
internal sealed class RobotHardware : IDisposable
{
    private const int MostStepsPerTick = 500;

    // The largest product of a step and a rate at which the integration stays accurate.
    private const double LargestPhaseStep = 0.3;

    private readonly RigSpec spec;
    private readonly PlaneVector origin;
    private readonly int steps;
    private readonly double[] lowestTensions = new double[10];

    /// <param name="origin">Where the frame's centre is on the wall.</param>
    public RobotHardware(RobotSpec robot, RigSpec spec, PlaneVector start, int seed, Wall wall, PlaneVector origin)
    {
        (this.spec, this.origin) = (spec, origin);
        var random = new Random(seed);
        Rig = new Rig(robot, spec, start, random.Fork());
        steps = StepsPerTick(Rig, spec);
        Axes = [.. Rig.Cables.Select((cable, node) => new Axis(node, spec, cable.Winch, SimulationClock.Tick / steps))];
        Buses =
        [
            .. Axes.Chunk(Drive.AxisCount)
                .Select((pair, n) => new CanBus(spec.Drive, new Drive(spec.Drive, pair), Wired(n), random.Fork())),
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
        Vx = Rig.Carriage.Velocity.X,
        Vy = Rig.Carriage.Velocity.Y,
        MinTension = lowestTensions.Min(),
        Tensions = PerWinch.Of(Rig.Cables, cable => cable.Tension),
        Torques = PerWinch.Of(Axes, axis => axis.CommandedTorque),
        Reeled = PerWinch.Of(Rig.Cables, cable => cable.Winch.Angle * cable.Winch.Radius),
        ArmedWinches = Axes.Count(axis => axis.State == AxisState.ClosedLoopControl),
        IsPainting = Can.IsPainting,
        Rgb = Can.Rgb,
        ValveIsWrong = Servo.IsWrong,
        IsHeld = Rig.Hand is not null,
        TouchesFrame = Rig.Enclosure.TouchesFrame,
        TouchesFloor = Rig.Enclosure.TouchesFloor,
    };

    /// <summary>The processors read the present and answer. What they send arrives on later ticks.</summary>
    /// <param name="hostTap">Hears the host's bytes exactly as the Teensy gets them.</param>
    [MethodImpl(SimulationClock.EveryTick)]
    public void Think(FrameTap hostTap)
    {
        foreach (var bus in Buses)
            bus.Tick(Teensy.CanIn);
        ToNano.Tick(Nano.RadioIn);
        FromNano.Tick(Teensy.RadioIn);
        Teensy.LinkIn.Count = ToRobot.Read(Teensy.LinkIn.Room, TimeMs);
        hostTap.Listen(Teensy.LinkIn.Items);

        Teensy.Tick();
        Servo.Tick(Nano.Tick());

        foreach (var frame in Teensy.CanOut.Items)
            Buses[Wired(frame.Bus)].Send(frame);
        ToNano.Send(Teensy.RadioOut.Items);
        FromNano.Send(Nano.RadioOut.Items);
        ToHost.Write(Teensy.LinkOut.Items, TimeMs);
    }

    /// <summary>A millisecond of physics and paint.</summary>
    [MethodImpl(SimulationClock.EveryTick)]
    public void Move()
    {
        var from = Rig.Carriage.Position;
        var lowest = double.MaxValue;
        for (var step = 0; step < steps; step++)
        {
            foreach (var axis in Axes)
                axis.Drive();
            Rig.Step(SimulationClock.Tick / steps);
            foreach (var axis in Axes)
                axis.Sense();
            foreach (var cable in Rig.Cables)
                lowest = Math.Min(lowest, cable.Tension);
        }

        lowestTensions[TimeMs % lowestTensions.Length] = lowest;
        Can.Tick(Servo.IsOpen, TimeMs, origin + from, origin + Rig.Carriage.Position);
        Rig.Carriage.Mass = spec.CarriageMass - Can.Spent;
        TimeMs++;
    }

    public void Dispose()
    {
        Can.Close();
        Teensy.Dispose();
        Nano.Dispose();
    }

    // From a port of the Teensy to the drive on it, or back.
    private byte Wired(int bus) => (byte)(spec.Drive.BusesSwapped ? 1 - bus : bus);

    private static int StepsPerTick(Rig rig, RigSpec spec)
    {
        if (spec.Spray.Flow > 0 && spec.Spray.Contents > 0.9 * spec.CarriageMass)
            throw new RigException("simulation.spray.contents must be under 90% of carriage-mass, which includes it.");
        var needed = Math.Max(rig.FastestRate, spec.Drive.EncoderBandwidth) * SimulationClock.Tick / LargestPhaseStep;
        return needed <= MostStepsPerTick
            ? Math.Max((int)spec.StepsPerTick, (int)Math.Ceiling(needed))
            : throw new RigException(
                "The simulated cables are too stiff for so light a carriage or winch. Lower simulation.cable.rigidity "
                + "or damping-time, or raise simulation.carriage-inertia or winch.rotor-inertia.");
    }
}
