using Akka.Actor;
using Google.Protobuf;
using GtgActors.Simulation.Faults;
using GtgActors.Testing.Checking;

namespace GtgActors.Testing.Operators;

/// <summary>
/// A person in a simulation who submits the work, watches it, and does what the runtime's advice asks and nothing else.
/// Each of their routines is an iterator that yields the conditions to wait for, on the harness's clock.
/// </summary>
public abstract class ScriptedOperator
{
    protected const int PollMs = 250;
    private const int HomingMs = 60_000;

    private readonly List<IEnumerator<Func<bool>>> routines = [];
    private readonly List<(int Robot, long TimeMs)> consents = [];
    private readonly HarnessLog log;
    private long awayUntilMs;

    protected ScriptedOperator(Harness harness, HarnessLog log, int seed)
    {
        this.log = log;
        Harness = harness;
        Random = new Random(seed);
        harness.Struck += PauseIfAsked;
    }

    /// <summary>The work is seen to be over, or the operator has met a fault that is beyond repair.</summary>
    public abstract bool IsDone { get; }

    /// <summary>Each different reason that the runtime gave for stopping, in order.</summary>
    public List<Advice> Stops { get; } = [];

    /// <summary>What the operator did about faults. Changing a can or ending a pause does not count.</summary>
    public List<string> Interventions { get; } = [];

    /// <summary>A name for each kind of trouble that the work came back from.</summary>
    public abstract IEnumerable<string> Recoveries { get; }

    protected Harness Harness { get; }

    protected Random Random { get; }

    /// <summary>The operator has paused the work, and does nothing until the pause is due to end.</summary>
    protected bool IsAway => Harness.TimeMs < awayUntilMs;

    /// <summary>How long the operator waits for the answer to anything but homing.</summary>
    protected abstract int AnswerMs { get; }

    protected abstract IMessage PauseRequest { get; }

    /// <summary>Whether the advice that is being followed is about a fault, as opposed to a can or a pause.</summary>
    protected bool IsDealingWithFault { get; set; } = true;

    /// <summary>Begins the routines, once the actors have started.</summary>
    public void Start() => routines.AddRange(Routines().Select(routine => routine.GetEnumerator()));

    /// <summary>Call it each millisecond, on the actors' thread.</summary>
    public void Tick() => routines.RemoveAll(routine => (routine.Current?.Invoke() ?? true) && !routine.MoveNext());

    /// <summary>Adds what the operator was told and did to one robot's evidence.</summary>
    public virtual Evidence AddTo(Evidence evidence, int robot) => evidence with
    {
        ConsentsMs = [.. consents.Where(consent => consent.Robot == robot).Select(consent => consent.TimeMs)],
    };

    protected abstract IEnumerable<IEnumerable<Func<bool>>> Routines();

    /// <summary>Mends what the advice points at, and sends the robot each request that the advice names.</summary>
    /// <param name="job">The robot's job, in case the advice says to resume.</param>
    protected IEnumerable<Func<bool>> Follow(int robot, string advice, string job, bool isRefusal = false)
    {
        var host = Harness.Hosts[robot];
        foreach (var kind in AdviceKeywords.FoundBy(advice).Where(CanMend))
        {
            if (host.Robot.Now.Faults.Has(kind))
                NoteAction("mends", robot);
            host.Mend(kind);
        }

        foreach (var (action, request) in RequestsIn(advice, job))
        {
            foreach (var step in request is HomeRequest ? BeforeHoming() : [])
                yield return step;
            NoteAction(action, robot);
            if (request is not ResetRequest)
                ConsentToMotion(robot);
            yield return AskRobot(robot, request, out var answer, request is HomeRequest ? HomingMs : AnswerMs);
            if (answer() is Done or Job)
                continue;

            // A refusal is advice too. After a second one the operator goes back to watching.
            if (answer() is Refused refused && !isRefusal)
            {
                foreach (var step in FollowRefusal(robot, refused.Message, job))
                    yield return step;
            }

            yield break;
        }
    }

    protected virtual IEnumerable<Func<bool>> FollowRefusal(int robot, string advice, string job) =>
        Follow(robot, advice, job, isRefusal: true);

    protected virtual IEnumerable<Func<bool>> BeforeHoming() => [];

    protected virtual bool CanMend(FaultKind kind) => true;

    protected void NoteAction(string action, int? robot = null)
    {
        var isNamed = robot is not null && Harness.Hosts.Length > 1;
        log.Note(LogSource.Operator, isNamed ? $"{action} {Harness.Hosts[robot!.Value].Name}" : action);
        if (IsDealingWithFault)
            Interventions.Add(action);
    }

    protected void ConsentToMotion(int robot) => consents.Add((robot, Harness.TimeMs));

    /// <summary>The time that a person takes to read a prompt.</summary>
    protected Func<bool> Hesitate() => Wait(Random.Next(700, 2500));

    protected Func<bool> Wait(int milliseconds)
    {
        var untilMs = Harness.TimeMs + milliseconds;
        return () => Harness.TimeMs >= untilMs;
    }

    /// <param name="answer">Gives null if none came in time.</param>
    protected Func<bool> Ask(IActorRef actor, IMessage request, out Func<object?> answer, int patienceMs)
    {
        var asked = actor.Ask(request);
        var isLate = Wait(patienceMs);
        answer = () => asked.IsCompletedSuccessfully ? asked.Result : null;
        return () => asked.IsCompleted || isLate();
    }

    /// <param name="answer">Gives null if none came in time, or the robot's computer died first.</param>
    protected Func<bool> AskRobot(int robot, IMessage request, out Func<object?> answer, int patienceMs)
    {
        var host = Harness.Hosts[robot];
        var isOver = Ask(host.Actor, request, out answer, patienceMs);
        return () => isOver() || !host.IsUp;
    }

    private static IEnumerable<(string Action, IMessage Request)> RequestsIn(string advice, string job)
    {
        if (advice.Contains("gtg robot reset", StringComparison.OrdinalIgnoreCase))
            yield return ("resets", new ResetRequest());
        if (advice.Contains("gtg robot home", StringComparison.OrdinalIgnoreCase))
            yield return ("homes", new HomeRequest());
        if (advice.Contains("resume", StringComparison.OrdinalIgnoreCase))
            yield return ("resumes", new ResumeJobRequest { Id = job });
    }

    private void PauseIfAsked(ScheduledFault scheduled)
    {
        if (scheduled.Fault.Kind != FaultKind.Pause)
            return;
        awayUntilMs = Harness.TimeMs + (long)(FaultCatalogue.LengthOf(scheduled.Fault) * 1000);
        Ask(Harness.Queue, PauseRequest, out _, AnswerMs);
    }
}
