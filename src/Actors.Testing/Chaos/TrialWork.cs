using GtgActors.Configuration;
using GtgActors.Planning;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Simulation.Painting;
using GtgActors.Testing.Operators;

namespace GtgActors.Testing.Chaos;

/// <summary>What a trial paints, and so whether it has one robot or a fleet.</summary>
public abstract record TrialWork
{
    /// <summary>
    /// How long the work may take after the last fault, in seconds. It must allow for all of the painting, and for a
    /// homing and several restarts after each fault.
    /// </summary>
    public required int Patience { get; init; }

    /// <summary>Whether it takes the place of a piece that the robot cannot paint by the paper's recipe.</summary>
    public bool IsSubstitute { get; init; }

    /// <param name="clearance">The distance between robots that counts as a collision.</param>
    public abstract SimulatedWorld MakeWorld(Settings settings, int seed, Wall wall, double clearance);

    public abstract ScriptedOperator MakeOperator(Harness harness, HarnessLog log, FaultSchedule schedule);

    /// <summary>What the planner actor does with a request.</summary>
    public abstract PlanFunction PlannerFor(Settings settings);
}

/// <summary>Jobs for one robot, which starts at the first knot of the first.</summary>
public sealed record TrialJobs(ImmutableArray<PlannedJob> Jobs) : TrialWork
{
    public override SimulatedWorld MakeWorld(Settings settings, int seed, Wall wall, double clearance) =>
        new(settings, Jobs[0].Plan.Start, seed, wall);

    public override ScriptedOperator MakeOperator(Harness harness, HarnessLog log, FaultSchedule schedule) =>
        new JobOperator(harness, log, schedule.Seed, Jobs, schedule.BeyondRepair);

    public override PlanFunction PlannerFor(Settings settings) =>
        (request, _, _) => Jobs.First(job => job.Request.Name == request.Name).Plan;
}

/// <summary>A mural for a row of identical robots.</summary>
/// <param name="Layers">The artwork's colours, from the bottom up.</param>
public sealed record TrialMural(string Name, MuralPlan Plan, ImmutableArray<uint> Layers) : TrialWork
{
    public override SimulatedWorld MakeWorld(Settings settings, int seed, Wall wall, double clearance) =>
        new(FleetSettings.Row(Plan.Wall.Frames.Count, settings), seed, wall, clearance);

    public override ScriptedOperator MakeOperator(Harness harness, HarnessLog log, FaultSchedule schedule) =>
        new MuralOperator(harness, log, schedule.Seed, Name, Plan, Layers);

    public override PlanFunction PlannerFor(Settings settings) => new Planner(settings, new LibraryStore("")).Plan;
}
