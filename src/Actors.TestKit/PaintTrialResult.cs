using GtgActors.Simulation.Painting;
using GtgActors.Testing.Chaos;

namespace GtgActors.TestKit;

/// <summary>How a <see cref="PaintTrial"/> ended.</summary>
public sealed class PaintTrialResult
{
    private readonly Wall wall;

    internal PaintTrialResult(TrialOutcome outcome, Wall wall)
    {
        this.wall = wall;
        Job = outcome.Robots[0].Jobs.SelectMany(job => job.Listed).FirstOrDefault() ?? new Job();
        Violations = [.. outcome.Judge().Select(violation => new RuleViolation(violation.Checker, violation.Detail))];
        StruckFaults = [.. outcome.Log.Fired.Select(fired => fired.Scheduled.ToString())];
        Strokes = [.. wall.Strokes.Select(stroke => new SprayedStroke(stroke.Can, stroke.Points))];
    }

    /// <summary>The job as the runtime last reported it. Its state is unspecified if the runtime lost it.</summary>
    public Job Job { get; }

    /// <summary>The rules that were broken, judged by the simulator's truth. It is empty if the trial passed.</summary>
    public IReadOnlyList<RuleViolation> Violations { get; }

    /// <summary>The faults that happened, in order. One that was due after the job's end is not here.</summary>
    public IReadOnlyList<string> StruckFaults { get; }

    /// <summary>All the paint that landed, spills included, in the order that the strokes began.</summary>
    public IReadOnlyList<SprayedStroke> Strokes { get; }

    /// <summary>Draws the paint on a transparent ground, as <c>gtg paint</c> does in paint.png.</summary>
    /// <returns>The bytes of a PNG file.</returns>
    public byte[] RenderPng() => wall.PaintPng();
}
