using GtgActors.Files;
using GtgActors.Files.Hocon;
using GtgActors.Simulation.Faults;

namespace GtgActors.Testing.Chaos;

/// <summary>Reads a HOCON scenario.</summary>
public static class ScenarioFile
{
    private const int MostFaults = 100;

    public static FaultSchedule Read(InputFile file)
    {
        var scenario = new Scenario { Seed = 1 };
        new HoconBinder(file).Bind(HoconFile.Parse(file), scenario);
        if (scenario.Faults.Count is 0 or > MostFaults)
            throw file.Error(
                $"it has {scenario.Faults.Count} faults. Give 1 to {MostFaults}, as faults = [\"link-drop@3s+2s\"].");
        try
        {
            var faults = new FaultScope(FaultLayer.Operator).Parse(scenario.Faults);
            return new FaultSchedule((int)scenario.Seed, faults, scenario.BeyondRepair)
            {
                Scenario = file.Name,
                Expect = scenario.Expect ?? new(),
            };
        }
        catch (InputException error)
        {
            throw file.Error(error.Message, error);
        }
    }
}
