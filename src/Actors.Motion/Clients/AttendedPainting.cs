namespace GtgActors.Motion.Clients;

/// <summary>Paints one job on a robot outside this process, with an operator who is asked at every stop.</summary>
/// <param name="monitor">Already listening to the robot's bus.</param>
/// <param name="askOperator">Shows what the job waits for, and returns whether to go on.</param>
public sealed class AttendedPainting(RobotClient robot, JobMonitor monitor, Func<Advice, Task<bool>> askOperator)
{
    /// <summary>Cancelling stops the robot on its path, with the can closed.</summary>
    public async Task<Job> PaintAsync(SubmitJobRequest request, Plan plan, CancellationToken cancellation)
    {
        var job = await robot.AskAsync<Job>(robot.Prepare(request, plan), CancellationToken.None);
        try
        {
            do
            {
                job = await monitor.Stops.ReadAsync(cancellation);
            }
            while (job.State is JobState.Paused or JobState.WaitingForCan && await ResumeAsync(job, cancellation));
            return job;
        }
        catch (OperationCanceledException)
        {
            await robot.AskAsync<Job>(new CancelJobRequest { Id = job.Id }, CancellationToken.None);
            await robot.DrainAsync();
            return await robot.AskAsync<Job>(new GetJobRequest { Id = job.Id }, CancellationToken.None);
        }
    }

    private async Task<bool> ResumeAsync(Job job, CancellationToken cancellation)
    {
        for (var advice = job.Advice; await askOperator(advice).WaitAsync(cancellation);)
        {
            try
            {
                // Consent to go on after a change of can is no consent to clear an e-stop that was pressed meanwhile.
                if (advice.Cause == Cause.EmergencyStop)
                    await robot.AskAsync<Done>(new ResetRequest(), CancellationToken.None);
                await robot.AskAsync<Job>(new ResumeJobRequest { Id = job.Id }, CancellationToken.None);
                return true;
            }
            catch (RefusedException refused)
            {
                var status = await robot.AskAsync<RobotStatus>(new GetStatusRequest(), CancellationToken.None);
                advice = new Advice { Cause = status.Advice?.Cause ?? advice.Cause, What = refused.Message };
            }
        }

        return false;
    }
}
