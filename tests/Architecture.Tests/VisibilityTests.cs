using System.CodeDom.Compiler;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace GtgActors.Architecture.Tests;

/// <summary>Keeps other programs from coming to rely on anything but the library of docs/library.md.</summary>
public class VisibilityTests
{
    private static readonly string[] EntryPoints = ["Client", "Hosting", "TestKit"];

    public static TheoryData<string> Projects => [.. Product.Projects.Keys];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_shows_its_internals_only_to_its_own_tests(string project)
    {
        string[] own = project switch
        {
            "Host" => ["Actors.Host.Tests", "EndToEnd.Tests", "Benchmarks"],
            "Planning" => ["Actors.Planning.Tests", "Benchmarks"],
            _ => [$"Actors.{project}.Tests"],
        };

        var friends = Product.Projects[project].GetCustomAttributes<InternalsVisibleToAttribute>();

        Assert.Empty(friends.Select(friend => friend.AssemblyName).Except(own));
    }

    [Fact]
    public void Every_project_but_the_messages_and_the_entry_points_is_marked_as_unsupported() => Assert.Equal(
        EntryPoints.Append("Protos").Order(),
        Product.Projects.Where(project => !IsMarked(project.Value)).Select(project => project.Key).Order());

    [Fact]
    public void Every_helper_beside_the_messages_is_marked_as_unsupported_except_those_that_the_library_offers()
    {
        var unmarked =
            from type in Product.Projects["Protos"].GetExportedTypes()
            where !type.IsNested && !type.IsEnum && !IsMarked(type) && type != typeof(RefusedException)
            from member in type.GetMembers(
                BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly)
            where IsHandWritten(member) && !IsMarked(member)
            select $"{type.Name}.{member.Name}";

        Assert.Equal(["Job.IsOver", "Mural.IsOver"], unmarked.Order());
    }

    private static bool IsMarked(ICustomAttributeProvider code) => code.IsDefined(typeof(ExperimentalAttribute), false);

    // The Protobuf compiler marks most of what it writes, but not constants, descriptors, extensions or nested types.
    private static bool IsHandWritten(MemberInfo member) => !member.IsDefined(typeof(GeneratedCodeAttribute))
        && member is not Type
        && member.Name is not ("Descriptor" or "Allowed")
        && !member.Name.EndsWith("FieldNumber", StringComparison.Ordinal)
        && !member.Name.StartsWith("get_", StringComparison.Ordinal)
        && !member.Name.StartsWith("set_", StringComparison.Ordinal);
}
