using GtgActors.Configuration;
using GtgActors.Planning.Geometry;
using GtgActors.Simulation.Painting;
using GtgActors.Simulation.Robots;

namespace GtgActors.Simulation.Tests.Firmware;

/// <summary>A minimal host that can run a plan. A test drives it, and it records the truth of every tick.</summary>
internal sealed class ScriptedHost : IDisposable
{
    private const int BatchKnots = 8;

    private readonly FrameReader<RobotFrame> reader = new(RobotFrame.Parser);
    private readonly byte[] received = new byte[4096];
    private uint epoch, sequence, acknowledged, run;
    private (Knots Knots, int Sent)? stream;

    public ScriptedHost(Point start, Settings? settings = null, bool homed = true)
    {
        Settings = settings ?? SettingsFile.Defaults;
        Wall = Wall.Around(Settings.Robot);
        var place = new Vec2 { X = start.X, Y = start.Y };
        Robot = homed
            ? SimulatedRobot.Homed(Settings.Robot, Settings.Simulation, place, seed: 1, Wall)
            : SimulatedRobot.Unhomed(Settings.Robot, Settings.Simulation, place, seed: 1, Wall);
        Connect();
    }

    public Settings Settings { get; }

    public Wall Wall { get; }

    public SimulatedRobot Robot { get; }

    public Telemetry Now { get; private set; } = new();

    public List<Truth> History { get; } = [];

    public List<(Telemetry Report, Truth Truth)> Reports { get; } = [];

    public Point Position => new(Robot.Now.X, Robot.Now.Y);

    /// <summary>Sends nothing at all, like a host that has been killed.</summary>
    public bool IsSilent { get; set; }

    /// <summary>Knots from this one on are held back.</summary>
    public int KnotsToSend { get; set; } = int.MaxValue;

    /// <summary>Starts a new epoch, as a host does after either side has restarted.</summary>
    public void Connect()
    {
        epoch++;
        sequence = 0;
        acknowledged = uint.MaxValue;
        stream = null;
        IsSilent = false;
        Until(() =>
        {
            if (Robot.TimeMs % 20 == 0)
                Send(new HostFrame { Hello = Hello.For(Settings.Robot) });
            return acknowledged == 0;
        });
    }

    /// <summary>Sends a frame without giving it a sequence number.</summary>
    public void Send(HostFrame frame)
    {
        frame.Epoch = epoch;
        if (!IsSilent)
            Robot.FromHost(FrameWriter.Encode(frame));
    }

    public Refusal Ask(HostFrame command)
    {
        var number = Queue(command);
        Until(() => acknowledged >= number);
        return Now.RefusedSequence == number ? Now.Refusal : Refusal.None;
    }

    public void Do(HostFrame command) => Assert.Equal(Refusal.None, Ask(command));

    public void Inject(FaultKind kind, int target = 0, double length = 0, double size = 0) =>
        Robot.Inject(new InjectedFault { Kind = kind, Target = (uint)target, Length = length, Size = size });

    public void Arm()
    {
        Until(() => !Now.Winch.Contains(WinchState.Silent));
        for (var winch = 0u; winch < Knots.Winches; winch++)
            Do(new HostFrame { ArmWinch = new ArmWinch { Winch = winch } });
        Until(() => !Now.Winch.Contains(WinchState.Arming));
        Assert.All(Now.Winch, state => Assert.Equal(WinchState.Armed, state));
    }

    public void Tension(float torque = 0)
    {
        Do(new HostFrame { Tension = new Tension { Torque = torque } });
        Reach(Mode.Taut);
    }

    public void Hold() => Do(new HostFrame { Hold = new Hold() });

    public Refusal AskToMove(Point target) =>
        Ask(new HostFrame { Move = new Move { X = (float)target.X, Y = (float)target.Y } });

    public void MoveTo(Point target)
    {
        Assert.Equal(Refusal.None, AskToMove(target));
        Reach(Mode.Holding);
    }

    /// <summary>Begins a run, in which each knot's mark is its number, and fills the buffer.</summary>
    public void Load(Knots knots)
    {
        var count = (uint)knots.Count;
        stream = null;
        Do(new HostFrame { BeginRun = new BeginRun { Run = ++run, KnotCount = count, EndMark = count } });
        stream = (knots, 0);
        Wait(1);
        Until(() => acknowledged == sequence);
    }

    public Refusal AskToStart() => Ask(new HostFrame { StartRun = new StartRun { Run = run } });

    public void Start(Knots knots)
    {
        Load(knots);
        Assert.Equal(Refusal.None, AskToStart());
    }

    public void RunTo(int knot) => Until(() => Now.Knot >= knot);

    public RunEnd Finish()
    {
        Until(() => Now.RunEnd != RunEnd.None);
        return Now.RunEnd;
    }

    /// <summary>Waits for a mode, and fails as soon as the robot halts instead.</summary>
    public void Reach(Mode mode)
    {
        Until(() => Now.Mode == mode || Now.Mode == Mode.Halted);
        Assert.True(Now.Mode == mode, $"Halted on the way to {mode}: {Now}");
    }

    public void Wait(int ms)
    {
        for (var i = 0; i < ms; i++)
            Tick();
    }

    public void Until(Func<bool> done)
    {
        for (var waited = 0; !done(); waited++)
        {
            if (waited > 120_000)
                Assert.Fail($"Nothing came of two minutes' waiting: {Now}");
            Tick();
        }
    }

    public void Dispose() => Robot.Dispose();

    public static KnotBatch Batch(Knots knots, uint run, int first, int count) => new()
    {
        Run = run,
        First = (uint)first,
        State = { knots.State.Skip(first * Knots.StateSize).Take(count * Knots.StateSize) },
        Torque = { knots.Torque.Skip(first * Knots.Winches).Take(count * Knots.Winches) },
        Gain = { knots.Gain.Skip(first * Knots.GainSize).Take(count * Knots.GainSize) },
        Tension = { knots.Tension.Skip(first * Knots.Winches).Take(count * Knots.Winches) },
        Paint = { knots.Paint.Skip(first).Take(count) },
        Mark = { Enumerable.Range(first, count).Select(knot => (uint)knot) },
    };

    private uint Queue(HostFrame command)
    {
        command.Sequence = ++sequence;
        Send(command);
        return sequence;
    }

    private void Tick()
    {
        if (Robot.TimeMs % 100 == 0)
            Send(new HostFrame());
        Stream();
        var truth = Robot.Now;
        Robot.Tick();
        History.Add(Robot.Now);
        foreach (var frame in reader.Read(received.AsSpan(0, Robot.ToHost(received))))
        {
            if (frame.Telemetry is null)
                continue;
            Now = frame.Telemetry;
            Reports.Add((Now, truth));
            if (frame.Epoch == epoch)
                acknowledged = frame.Acknowledged;
        }
    }

    private void Stream()
    {
        while (stream is var (knots, sent))
        {
            var count = Math.Min(BatchKnots, Math.Min(knots.Count, KnotsToSend) - sent);
            if (count <= 0 || sent + count > Now.KnotCredit)
                return;
            Queue(new HostFrame { Knots = Batch(knots, run, sent, count) });
            stream = (knots, sent + count);
        }
    }
}
