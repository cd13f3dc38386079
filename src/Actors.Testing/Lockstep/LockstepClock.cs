using System.Collections.Concurrent;
using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;
using Akka.Event;

namespace GtgActors.Testing.Lockstep;

/// <summary>
/// Akka's scheduler and only thread, in a simulation. The world advances a millisecond only when no actor has anything
/// left to do, so what happens depends on the seed and never on the machine's speed or load.
/// </summary>
public sealed class LockstepClock : SchedulerBase, IDisposable
{
    // Far more than the longest backlog. Actors that do this much within one millisecond will never finish.
    private const int MostWorkPerTick = 5_000_000;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(1);

    private readonly ConcurrentQueue<Action> work = new();
    private readonly ConcurrentQueue<Action> calls = new();
    private readonly AutoResetEvent wake = new(false);
    private readonly PriorityQueue<Alarm, (long Due, long Order)> alarms = new();
    private readonly DateTimeOffset start = DateTimeOffset.UtcNow;
    private readonly Thread thread;
    private long nowTicks;
    private long alarmsSet;
    private long workThisTick;
    private long stalledUntilTicks;
    private (Func<bool> Step, TaskCompletionSource Ended)? world;
    private volatile bool isDisposed;

    public LockstepClock(Config config, ILoggingAdapter log)
        : base(config, log)
    {
        thread = new Thread(Run) { Name = "lockstep", IsBackground = true };
        thread.Start();
    }

    public override TimeSpan MonotonicClock => new(Volatile.Read(ref nowTicks));

    public override TimeSpan HighResMonotonicClock => MonotonicClock;

    protected override DateTimeOffset TimeNow => start + MonotonicClock;

    public void Post(Action action)
    {
        work.Enqueue(action);
        if (Thread.CurrentThread != thread)
            wake.Set();
    }

    /// <summary>Runs code on the actors' thread once they are idle, so that it races with nothing.</summary>
    public Task<T> InvokeAsync<T>(Func<T> function)
    {
        var task = new Task<T>(function, TaskCreationOptions.RunContinuationsAsynchronously);
        calls.Enqueue(task.RunSynchronously);
        wake.Set();
        return task;
    }

    /// <summary>Calls the step each millisecond until it returns false. Otherwise time stands still.</summary>
    public Task DriveAsync(Func<bool> step)
    {
        var ended = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Post(() => world = (step, ended));
        return ended.Task;
    }

    /// <summary>Freezes the actors and their timers while the world goes on. Call it on their thread.</summary>
    public void StallUntil(TimeSpan time) => stalledUntilTicks = Math.Max(stalledUntilTicks, time.Ticks);

    public void EndStall() => stalledUntilTicks = 0;

    public void Dispose()
    {
        isDisposed = true;
        wake.Set();
    }

    protected override void InternalScheduleTellOnce(
        TimeSpan delay, ICanTell receiver, object message, IActorRef sender, ICancelable cancelable) =>
        Set(delay, new Alarm(() => receiver.Tell(message, sender), null, cancelable));

    protected override void InternalScheduleTellRepeatedly(
        TimeSpan initialDelay, TimeSpan interval, ICanTell receiver, object message, IActorRef sender,
        ICancelable cancelable) =>
        Set(initialDelay, new Alarm(() => receiver.Tell(message, sender), interval, cancelable));

    protected override void InternalScheduleOnce(TimeSpan delay, Action action, ICancelable cancelable) =>
        Set(delay, new Alarm(action, null, cancelable));

    protected override void InternalScheduleOnce(TimeSpan delay, IRunnable action, ICancelable cancelable) =>
        Set(delay, new Alarm(action.Run, null, cancelable));

    protected override void InternalScheduleRepeatedly(
        TimeSpan initialDelay, TimeSpan interval, Action action, ICancelable cancelable) =>
        Set(initialDelay, new Alarm(action, interval, cancelable));

    protected override void InternalScheduleRepeatedly(
        TimeSpan initialDelay, TimeSpan interval, IRunnable action, ICancelable cancelable) =>
        Set(initialDelay, new Alarm(action.Run, interval, cancelable));

    private void Set(TimeSpan delay, Alarm alarm) =>
        Post(() => alarms.Enqueue(alarm, (nowTicks + delay.Ticks, alarmsSet++)));

    private void Run()
    {
        while (!isDisposed)
        {
            var isStalled = nowTicks < stalledUntilTicks && world is not null;
            if (!isStalled && work.TryDequeue(out var action))
                Do(action);
            else if (!isStalled && alarms.TryPeek(out _, out var next) && next.Due <= nowTicks)
                Ring(alarms.Dequeue());
            else if (calls.TryDequeue(out var call))
                call();
            else if (world is var (step, ended))
                Advance(step, ended);
            else
                wake.WaitOne();
        }
    }

    private void Do(Action action)
    {
        action();
        if (++workThisTick < MostWorkPerTick || world is not var (_, ended))
            return;
        world = null;
        work.Clear();
        ended.SetException(new TimeoutException("The actors keep each other busy while no time passes."));
    }

    private void Ring(Alarm alarm)
    {
        if (alarm.Cancelable?.IsCancellationRequested == true)
            return;
        alarm.Action();
        if (alarm.Interval is { } interval)
            Set(interval, alarm);
    }

    private void Advance(Func<bool> step, TaskCompletionSource ended)
    {
        Volatile.Write(ref nowTicks, nowTicks + Tick.Ticks);
        workThisTick = 0;
        try
        {
            if (step())
                return;
            ended.SetResult();
        }
        catch (Exception error)
        {
            ended.SetException(error);
        }

        world = null;
    }

    private sealed record Alarm(Action Action, TimeSpan? Interval, ICancelable? Cancelable);
}
