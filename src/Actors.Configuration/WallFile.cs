using System.Text.RegularExpressions;
using Akka.Configuration.Hocon;
using GtgActors.Files;
using GtgActors.Files.Hocon;
using GtgActors.Murals;
using GtgActors.Murals.Walls;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Cans;

namespace GtgActors.Configuration;

/// <summary>Reads the file that says which robots are on a wall, where they are, and which cans they have.</summary>
public sealed partial class WallFile(InputFile file, Settings common, RigOfRobot? rigOf)
{
    private readonly WallSpec spec = new();
    private readonly Dictionary<string, InputFile> settingsFiles = [];
    private readonly List<RigSpec> rigs = [];

    /// <param name="settings">The common settings, which each robot's own are laid over.</param>
    /// <param name="rigOf">Null gives each robot the rig of the common settings.</param>
    /// <exception cref="InputException">The file cannot be read, or its robots cannot work together.</exception>
    public static FleetSettings Load(string path, Settings settings, RigOfRobot? rigOf = null) =>
        Read(InputFile.Read(path, HoconFile.MaxBytes), settings, rigOf);

    /// <param name="file">Its name must be its path, since the settings files that it names are relative to it.</param>
    public static FleetSettings Read(InputFile file, Settings settings, RigOfRobot? rigOf = null) =>
        new WallFile(file, settings.Clone(), rigOf).Build();

    // Fills in the spec. Returns what the spec cannot hold of each robot: its settings block, and whether it has a
    // list of cans, which may be empty.
    private List<(HoconObject? Settings, bool ListsCans)> ReadSpec()
    {
        var root = HoconFile.Parse(file);
        var entries = Find(root, "robots") is { } key ? HoconBinder.ListOf(root.Items[key]) ?? [] : [];
        if (entries.Count > Fleet.MaxRobots)
            throw file.Error($"there are {entries.Count} robots, and the limit is {Fleet.MaxRobots}. Split the wall.");
        var extras = entries.Select(entry => entry.GetObject() ?? new())
            .Select(robot => (TakeSettingsBlock(robot), Find(robot, "cans") is not null)).ToList();
        new HoconBinder(file).Bind(root, spec);
        if (spec.Robots.Count == 0)
            throw file.Error("there are no robots. Give robots = [ { name = left, at = [0, 0] } ].");
        if (Palette.Problem(spec.Cans) is { } problem)
            throw file.Error($"cans: {problem}");
        if (spec.Cans.Where(can => can.Name.Length > 0).GroupBy(can => can.Name, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(alike => alike.Count() > 1) is { } twice)
            throw file.Error($"cans: two are called '{twice.Key}'. Give each its own name.");
        if (spec.HasClearance)
            common.Murals.Clearance = spec.Clearance;
        if (spec.HasAllowance)
            common.Murals.Allowance = spec.Allowance;
        return extras;
    }

    private static string? Find(HoconObject block, string name) =>
        block.Items.Keys.FirstOrDefault(key => HoconBinder.IsSameKey(name, key));

    // Removes a robot's inline settings from the tree, so that they can be laid over the common settings later.
    private static HoconObject? TakeSettingsBlock(HoconObject robot)
    {
        if (Find(robot, "settings") is not { } key || robot.Items[key].GetObject() is not { } block)
            return null;
        robot.Items.Remove(key);
        return block;
    }

    // A robot's name is used as a folder's name, in an actor's path and as a cluster role.
    [GeneratedRegex(@"\A[A-Za-z0-9][A-Za-z0-9-]{0,39}\z")]
    private static partial Regex SafeName();

    private FleetSettings Build()
    {
        var extras = ReadSpec();
        var fleet = new FleetBuilder(common.Murals);
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (index, robot) in spec.Robots.Index())
        {
            var place = $"{file.Name}, robot {index + 1}";
            if (!SafeName().IsMatch(robot.Name))
            {
                throw new InputException(
                    $"{place}: its name must be 1 to 40 letters (a to z), digits and hyphens, as name = left-2.");
            }

            if (!names.Add(robot.Name))
                throw new InputException($"{place}: an earlier robot is called '{robot.Name}' too. Rename one.");
            var entry = file with { Name = $"{place} ({robot.Name})" };
            if (extras[index].ListsCans && robot.Cans.Count == 0)
                throw entry.Error("its list of cans is empty. Name its cans, or leave the list out to give it all.");
            Add(fleet, robot, extras[index].Settings, entry);
        }

        try
        {
            return new FleetSettings(fleet.Build(), [.. rigs]);
        }
        catch (InputException error)
        {
            throw file.Error(error.Message, error);
        }
    }

    private void Add(FleetBuilder fleet, WallRobot robot, HoconObject? block, InputFile entry)
    {
        if (robot.At is null)
            throw entry.Error("it has no place. Give that of its frame's centre, as at = [2m, 0].");
        var settings = WithBlock(common.Clone());
        try
        {
            InputFile[] own = robot.Settings.Length > 0 ? [Open(robot.Settings)] : [];
            SettingsFile.Overlay(settings, own);
            if (SettingsRules.FirstProblem(settings) is { } problem)
                throw new InputException(problem);
            if (!settings.Murals.Equals(common.Murals))
                throw new InputException("the murals settings are for the whole wall. Take them out of this robot's.");
            List<StockCan> cans = [.. robot.Cans.Count > 0 ? robot.Cans.Select(CanCalled) : spec.Cans];
            if (cans.Count > 0)
            {
                settings.Planning.Cans.Clear();
                settings.Planning.Cans.Add(cans);
            }

            var colours = cans.Select(can => Colour.Parse(can.Colour).Rgb).Distinct();
            fleet.Add(robot.Name, robot.At.ToPoint(), settings, colours);

            // A built rig is drawn for the robot's own frame, so the robot's settings are laid over it once more.
            var rig = rigOf?.Invoke(rigs.Count, settings.Robot) ?? common.Simulation.Clone();
            rigs.Add(SettingsFile.Overlay(WithBlock(new Settings { Simulation = rig }), own).Simulation);
        }
        catch (InputException error)
        {
            throw entry.Error(error.Message, error);
        }

        Settings WithBlock(Settings under)
        {
            if (block is not null)
                new HoconBinder(entry).Bind(block, under, "settings");
            return under;
        }
    }

    private InputFile Open(string name)
    {
        if (settingsFiles.TryGetValue(name, out var known))
            return known;
        var path = Path.Combine(Path.GetDirectoryName(file.Name) ?? "", name.Replace('\\', '/'));
        return settingsFiles[name] = (File.Exists(path) ? null : SettingsFile.BuiltIn(name)) ?? SettingsFile.Read(path);
    }

    private StockCan CanCalled(string name) =>
        spec.Cans.FirstOrDefault(can => name.Length > 0 && name.Equals(can.Name, StringComparison.OrdinalIgnoreCase))
        ?? (Colour.TryParse(name) is null
            ? throw new InputException($"'{name}' is neither a colour nor the name of one of the wall's cans. Give "
                + "\"#rrggbb\" or a CSS name such as hotpink, or add it to the wall's cans.")
            : Palette.CanOf(name));
}
