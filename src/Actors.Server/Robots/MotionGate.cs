using Google.Protobuf;
using GtgActors.Motion;

namespace GtgActors.Server.Robots;

/// <summary>
/// Keeps a robot for one user, such as a calibration. Every request that could move the robot passes through here, and
/// the gate closes only while none is under way.
/// </summary>
internal sealed class MotionGate
{
    private readonly Lock gate = new();
    private int passing;
    private Refused? refusal;

    /// <summary>A cancel is among these because it lets the next job start.</summary>
    public static bool Guards(IMessage request) =>
        Requests.IsManualOperation(request) || request is ResumeJobRequest or CancelJobRequest;

    /// <exception cref="RefusedException">The gate is closed.</exception>
    public async Task<T> PassAsync<T>(Func<Task<T>> request)
    {
        lock (gate)
        {
            if (refusal is not null)
                throw refusal.ToException();
            passing++;
        }

        try
        {
            return await request();
        }
        finally
        {
            lock (gate)
                passing--;
        }
    }

    /// <param name="reason">What every request is told until <see cref="Open"/>.</param>
    /// <exception cref="RefusedException">The gate is closed already, or a request is under way.</exception>
    public void Close(string reason)
    {
        lock (gate)
        {
            if (refusal is not null || passing > 0)
                throw (refusal ?? Refused.NotNow("The robot is busy with another request. Wait for it.")).ToException();
            refusal = Refused.NotNow(reason);
        }
    }

    public void Open()
    {
        lock (gate)
            refusal = null;
    }
}
