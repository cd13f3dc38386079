using ArchUnitNET.Fluent.Slices;
using ArchUnitNET.xUnit;
using static ArchUnitNET.Fluent.ArchRuleDefinition;

namespace GtgActors.Architecture.Tests;

/// <summary>Holds the code to the layout that docs/architecture.md describes.</summary>
public class LayoutTests
{
    // Each project may use these, and whatever these may use.
    private static readonly Dictionary<string, string[]> Below = new()
    {
        ["Protos"] = [],
        ["Files"] = ["Protos"],
        ["Devices"] = ["Protos"],
        ["Simulation"] = ["Protos"],
        ["Client"] = ["Protos"],
        ["Planning"] = ["Files"],
        ["Motion"] = ["Planning", "Devices"],
        ["Murals"] = ["Motion"],
        ["Configuration"] = ["Murals"],
        ["Testing"] = ["Configuration", "Simulation"],
        ["Server"] = ["Configuration", "Simulation"],
        ["Reports"] = ["Testing"],
        ["Hosting"] = ["Testing"],
        ["TestKit"] = ["Hosting"],
        ["Host"] = ["Reports", "Server", "Client"],
    };

    public static TheoryData<string> Projects => [.. Product.Projects.Keys];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_uses_only_the_projects_below_it(string project)
    {
        var forbidden = Product.Projects.Keys.Except(Allowed(project)).Select(name => Product.Projects[name]).ToArray();

        Types().That().ResideInAssembly(Product.Projects[project])
            .Should().NotDependOnAny(Types().That().ResideInAssembly(forbidden[0], forbidden[1..]))
            .Check(Product.Model);
    }

    // The build checks that each namespace is named after its folder.
    [Fact]
    public void No_folders_depend_on_each_other_in_a_circle() =>
        SliceRuleDefinition.Slices().Matching("GtgActors.(**)").Should().BeFreeOfCycles().Check(Product.Model);

    [Theory]
    [InlineData("Planning")]
    [InlineData("Devices")]
    [InlineData("Motion")]
    [InlineData("Murals")]
    public void What_runs_a_real_robot_cannot_read_the_simulation_block(string project) =>
        Types().That().ResideInAssembly(Product.Projects[project])
            .Should().NotDependOnAny(typeof(Settings), typeof(RigSpec))
            .Check(Product.Model);

    [Fact]
    public void A_robots_actors_leave_all_solving_to_the_planner() =>
        Types().That().ResideInAssembly(Product.Projects["Motion"])
            .Should().NotDependOnAny(Types().That().ResideInNamespace("GtgActors.Planning.Optimization"))
            .Check(Product.Model);

    [Fact]
    public void No_two_types_have_the_same_name() => Assert.Empty(
        from type in Product.Projects.Values.SelectMany(assembly => assembly.GetTypes())
        where !type.IsNested && type.Namespace?.StartsWith("GtgActors", StringComparison.Ordinal) == true
        group type by type.Name into alike
        where alike.Count() > 1
        select string.Join(" and ", alike));

    private static IEnumerable<string> Allowed(string project) => Below[project].SelectMany(Allowed).Append(project);
}
