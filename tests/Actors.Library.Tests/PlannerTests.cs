using System.Globalization;
using GtgActors.Hosting;
using static GtgActors.Library.Tests.Samples;

namespace GtgActors.Library.Tests;

public sealed class PlannerTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    [Fact]
    public void A_saved_plan_is_read_back_as_it_was_but_only_for_its_own_robot()
    {
        var plan = new GtgPlanner().Plan(Word());

        GtgPlanner.Save(plan, folder.PathOf("plan.pb"));

        var stored = PlanRequests.FromFile(folder.PathOf("plan.pb"));
        var heavier = new GtgPlannerOptions { SettingsFiles = { folder.Write("a.conf", "robot.carriage.mass = 1.2") } };
        Assert.Equal(plan, new GtgPlanner().Plan(stored));
        AssertBadInput("another robot", () => new GtgPlanner(heavier).Plan(stored));
    }

    [Fact]
    public void A_composition_carries_the_files_that_it_names()
    {
        File.Copy(Repository.PathOf("examples/bolt.svg"), folder.PathOf("bolt.svg"));
        var composition = folder.Write("art.conf", """layers = [{ file = "bolt.svg", size = 0.3m }]""");
        var request = PlanRequests.FromFile(composition);
        File.Delete(folder.PathOf("bolt.svg"));

        Assert.Contains(new GtgPlanner().Plan(request).Legs, leg => leg.Can?.Rgb == 0xffd21f);
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        var settings = new GtgPlannerOptions { SettingsFiles = { folder.Write("bad.conf", "robot.wheels = 4") } };

        AssertBadInput("no such file", () => PlanRequests.FromFile(folder.PathOf("missing.svg")));
        AssertBadInput("wheels", () => new GtgPlanner(settings));
        AssertBadInput("neither a text nor a file", () => new GtgPlanner().Plan(new PlanRequest()));
    }

    [Fact]
    public void The_culture_of_the_application_neither_matters_nor_changes()
    {
        var tooFlowing = new PlanRequest(Word()) { Style = 1.5 };
        CultureInfo.CurrentCulture = DecimalComma;

        AssertBadInput("1.5 is out of range", () => new GtgPlanner().Plan(tooFlowing));
        Assert.Equal("1,5", $"{1.5}");
    }

    public void Dispose() => folder.Dispose();
}
