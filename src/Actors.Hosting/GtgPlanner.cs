using GtgActors.Configuration;
using GtgActors.Planning;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Planning.Plans;

namespace GtgActors.Hosting;

/// <summary>Turns artwork into plans, as <c>gtg plan</c> does. Any number of threads may share one.</summary>
public sealed class GtgPlanner
{
    private readonly Planner planner;

    /// <summary>Reads the settings, and makes a planner for the robot that they describe.</summary>
    /// <param name="options">Null for the robot of the GTGraffiti paper.</param>
    /// <exception cref="RefusedException">A settings file cannot be used.</exception>
    public GtgPlanner(GtgPlannerOptions? options = null)
    {
        var settings = InnerProjects.Call(() => SettingsFile.Load(options?.SettingsFiles ?? []));
        planner = new Planner(settings, new LibraryStore(options?.DataFolder ?? ""));
    }

    /// <summary>Writes a plan.pb, which <c>gtg paint</c> and <see cref="PlanRequests.FromFile"/> read.</summary>
    /// <param name="plan">A plan as <see cref="Plan"/> returned it.</param>
    /// <param name="path">The file. It is replaced whole or not at all.</param>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void Save(Plan plan, string path)
    {
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentException.ThrowIfNullOrEmpty(path);
        PlanFile.Write(plan, path);
    }

    /// <summary>Plans a request, and returns when the plan is made.</summary>
    /// <param name="request">What to paint, and where.</param>
    /// <param name="progress">Told a share that rises to 1.</param>
    /// <param name="cancellationToken">Abandons the plan.</param>
    /// <returns>The plan. Its <c>Warnings</c> say what of the artwork was changed or left out.</returns>
    /// <exception cref="RefusedException">This robot cannot paint the request.</exception>
    public Plan Plan(
        PlanRequest request, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        return InnerProjects.Call(
            () => planner.Plan(request, progress is null ? null : progress.Report, cancellationToken));
    }
}
