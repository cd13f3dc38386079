using Akka.Actor;
using Google.Protobuf;

namespace GtgActors.Host.Chaos;

/// <summary>
/// Someone who lives on a simulation's clock: each routine is a sequence of conditions to wait for. They know
/// nothing of the robot but the runtime's words.
/// </summary>
internal abstract class Person
{
    protected const int GlanceMs = 250;
    protected const int AnswerMs = 60_000;

    private readonly List<IEnumerator<Func<bool>>> routines = [];

    protected abstract long NowMs { get; }

    /// <summary>Call it each millisecond, on the actors' thread.</summary>
    public void Tick() => routines.RemoveAll(routine => (routine.Current?.Invoke() ?? true) && !routine.MoveNext());

    /// <param name="job">The one to resume.</param>
    protected static IEnumerable<(string Deed, IMessage Request)> RequestsIn(string advice, string job) =>
        from known in new (string Words, string Deed, IMessage Request)[]
        {
            ("gtg robot reset", "resets", new ResetRequest()),
            ("gtg robot home", "homes", new HomeRequest()),
            ("resume", "resumes", new ResumeJobRequest { Id = job }),
        }
        where advice.Contains(known.Words, StringComparison.OrdinalIgnoreCase)
        select (known.Deed, known.Request);

    protected void Start(IEnumerable<Func<bool>> routine) => routines.Add(routine.GetEnumerator());

    protected Func<bool> Wait(int milliseconds)
    {
        var untilMs = NowMs + milliseconds;
        return () => NowMs >= untilMs;
    }

    /// <param name="answer">Null if none came in time.</param>
    protected Func<bool> Ask(IActorRef actor, IMessage request, out Func<object?> answer, int patienceMs)
    {
        var (asked, isLate) = (actor.Ask(request), Wait(patienceMs));
        answer = () => asked.IsCompletedSuccessfully ? asked.Result : null;
        return () => asked.IsCompleted || isLate();
    }
}
