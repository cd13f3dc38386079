using System.Reflection;
using ArchUnitNET.Loader;

namespace GtgActors.Architecture.Tests;

/// <summary>The compiled projects of src/ and protos/.</summary>
internal static class Product
{
    /// <summary>By the last word of the project's name, such as "Planning".</summary>
    public static IReadOnlyDictionary<string, Assembly> Projects { get; } = Directory
        .GetDirectories(Repository.PathOf("src"), "Actors.*")
        .Select(folder => Path.GetExtension(folder)[1..])
        .Append("Protos")
        .ToDictionary(name => name, name => Assembly.Load(name == "Host" ? "gtg" : $"Actors.{name}"));

    public static ArchUnitNET.Domain.Architecture Model { get; } =
        new ArchLoader().LoadAssemblies([.. Projects.Values]).Build();
}
