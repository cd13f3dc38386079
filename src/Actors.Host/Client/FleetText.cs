using GtgActors.Motion.Jobs;
using GtgActors.Reports.Plans;

namespace GtgActors.Host.Client;

/// <summary>Murals and fleets as people read them.</summary>
internal static class FleetText
{
    public static void Write(Mural mural, TextWriter output)
    {
        output.WriteLine($"Mural      {StatusText.Line(mural.ToJob())}{(mural.Stopping ? " (not yet at rest)" : "")}");
        if (!mural.IsOver)
            output.WriteLine($"Time       at least {PlanSummary.Duration(mural.RemainingS)} left");
        if (mural.Tasks.Count(task => task.State != TaskState.Split) is > 0 and var tasks)
            output.WriteLine($"Tasks      {mural.Tasks.Count(task => task.State == TaskState.Done)} of {tasks} done");
        foreach (var warning in mural.Warnings.Concat(mural.Spills.Select(JobJournalText.Describe)))
            output.WriteLine($"Warning    {warning}");
        foreach (var part in mural.Waiting)
        {
            var where = part.Area is { } area ? $", from x = {area.Min.X:0.00} to {area.Max.X:0.00} m" : "";
            output.WriteLine($"Waiting    {PlanSummary.Duration(part.Seconds)} of {part.Robot}'s share{where}. "
                + (part.Advice is { } cause ? StatusText.Of(cause) : ""));
        }

        if (mural.Advice is { } advice)
            output.WriteLine($"Attention  {StatusText.Of(advice)}");
    }

    public static void Write(FleetStatus fleet, TextWriter output)
    {
        var names = fleet.Robots.Max(robot => robot.Name.Length);
        foreach (var robot in fleet.Robots)
        {
            var mode = robot.Lost || robot.Status is null ? "lost" : robot.Status.Mode;
            var place = robot.Position is { } at ? $"({at.X:0.00}, {at.Y:0.00}) m" : "";
            var can = robot.Status?.Can is { } mounted ? JobView.Describe(mounted) : "";
            output.WriteLine(
                $"Robot      {robot.Name.PadRight(names)}  {mode,-14}  {place,-17}  {robot.Node}  {can}".TrimEnd());
        }

        output.WriteLine($"Queue      on {fleet.Coordinator}{(fleet.Mural is null ? ", with no mural to paint" : "")}");
        if (fleet.Mural is { } mural)
            Write(mural, output);
        foreach (var robot in fleet.Robots.Where(robot => robot.Advice is not null))
            output.WriteLine($"Attention  {robot.Name}: {StatusText.Of(robot.Advice)}");
    }
}
