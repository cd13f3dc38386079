using GtgActors.Planning.Configuration;
using GtgActors.Planning.Files;
using GtgActors.Protos;
using GtgActors.Simulation.Faults;

namespace GtgActors.Host.Chaos;

/// <summary>Reads a HOCON scenario.</summary>
internal static class ScenarioFile
{
    private const int MostFaults = 100;

    public static Schedule Read(InputFile file)
    {
        var scenario = new Scenario { Seed = 1 };
        new HoconBinder(file).Bind(HoconFile.Parse(file), scenario);
        if (scenario.Faults.Count is 0 or > MostFaults)
            throw file.Error(
                $"it has {scenario.Faults.Count} faults. Give 1 to {MostFaults}, as faults = [\"link-drop@3s+2s\"].");
        try
        {
            return new Schedule(
                (int)scenario.Seed, [.. scenario.Faults.Select(ScheduledFault.Parse)], scenario.BeyondRepair)
            {
                Scenario = file.Name,
                Expect = scenario.Expect ?? new(),
            };
        }
        catch (FormatException error)
        {
            throw file.Error(error.Message, error);
        }
    }
}
