namespace GtgActors.Simulation.Robots;

/// <summary>Homes a robot whose carriage is clamped at a known place, as an owner would: through its link.</summary>
internal sealed class InitialHoming(SimulatedRobot robot)
{
    // A host that connects later must choose a different epoch.
    private const uint Epoch = 0xC0_33_15_51;

    private const int TimeoutMs = 30_000;
    private const int KeepAliveMs = 100;

    // Friction lets a drum creep for most of a second before its cable carries the whole torque.
    private const int CreepMs = 1000;
    private const int SettleMs = 1500;

    private readonly FrameReader<RobotFrame> reader = new(RobotFrame.Parser);
    private readonly byte[] received = new byte[1024];
    private RobotFrame latest = new();
    private uint sequence;

    public void Home(RobotSpec spec, Vec2 start)
    {
        Send(new HostFrame { Hello = Hello.For(spec) });
        Await("connecting", _ => true);
        for (var winch = 0u; winch < Knots.Winches; winch++)
            Command(new HostFrame { ArmWinch = new ArmWinch { Winch = winch } });
        Await("arming", now => now.Winch.All(state => state == WinchState.Armed));

        Command(new HostFrame { Tension = new Tension { Torque = (float)spec.MiddleTorque } });
        AwaitSteady("tensioning", Mode.Taut, CreepMs);

        Command(new HostFrame { SetZeros = new SetZeros { X = (float)start.X, Y = (float)start.Y } });
        Command(new HostFrame { Hold = new Hold() });
        AwaitSteady("taking hold", Mode.Holding, SimulatedRobot.LetGoMs + SettleMs);
    }

    private static RigException Failure(string step, string cause) => new(
        $"The simulated robot could not be homed: {cause} while {step}. Check that it starts inside its workspace, "
        + "and that the simulation and robot blocks agree on the masses and on which winches are reversed.");

    private void Command(HostFrame frame)
    {
        frame.Sequence = ++sequence;
        Send(frame);
    }

    private void Send(HostFrame frame)
    {
        frame.Epoch = Epoch;
        robot.FromHost(FrameWriter.Encode(frame));
    }

    private void AwaitSteady(string step, Mode mode, int durationMs)
    {
        Await(step, now => now.Mode == mode);
        var endMs = robot.TimeMs + durationMs;
        Await(step, now => now.Mode == mode && robot.TimeMs >= endMs);
    }

    private void Await(string step, Func<Telemetry, bool> done)
    {
        for (var waited = 0; waited < TimeoutMs; waited++)
        {
            Tick();
            if (latest.Welcome is { Refusal: not Refusal.None } welcome)
                throw Failure(step, $"the firmware refused its settings ({welcome.Refusal})");
            if (latest is not { Epoch: Epoch, Telemetry: { } now } || latest.Acknowledged != sequence)
                continue;
            if (now.Refusal != Refusal.None)
                throw Failure(step, $"the firmware refused a command ({now.Refusal})");
            if (now.Fault != Fault.None)
                throw Failure(step, $"the firmware halted ({now.Fault})");
            if (done(now))
                return;
        }

        throw Failure(step, "the firmware made no progress");
    }

    private void Tick()
    {
        if (robot.TimeMs % KeepAliveMs == 0)
            Send(new HostFrame());
        robot.Tick();
        var count = robot.ToHost(received);
        if (count > 0 && reader.Read(received.AsSpan(0, count)) is [.., var last] frames)
            latest = frames.Find(frame => frame.Welcome is { Refusal: not Refusal.None }) ?? last;
    }
}
