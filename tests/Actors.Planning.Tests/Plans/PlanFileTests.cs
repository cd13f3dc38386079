using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Planning.Plans;
using GtgActors.Planning.Tests.Optimization;

namespace GtgActors.Planning.Tests.Plans;

public sealed class PlanFileTests
{
    // Every later release must read this file. Never write it again.
    private static readonly byte[] Stored =
        File.ReadAllBytes(Repository.PathOf("tests/Actors.Planning.Tests/Plans/format-1.pb"));

    [Fact]
    public void A_stored_plan_of_format_1_opens_and_fits_the_reference_robot()
    {
        var plan = Read(Stored);

        Assert.True(PlanFile.Fits(plan, SettingsFile.Defaults.Robot));
        Assert.Equal(Recipe.Paper, plan.Recipe);
        Assert.Equal(["a sample"], plan.Warnings);
        Assert.Equal([Routes.Red, null], plan.Legs.Select(leg => leg.Can));
        Assert.Equal([true, true, true, false], plan.Legs[0].Knots.Paint);
        Assert.Equal((0.25, 0.5), plan.Legs[0].Knots.PositionAt(0));
    }

    [Fact]
    public void A_written_plan_replaces_the_old_file_and_reads_back_the_same()
    {
        using var scratch = new ScratchFolder();
        var plan = Routes.Solve(Routes.Zigzag);
        var path = scratch.Write("plan.pb", Stored);

        PlanFile.Write(plan, path);

        Assert.Equal(plan, PlanFile.Read(InputFile.Read(path, PlanFile.MaxBytes)));
        Assert.Equal(plan.Legs, Plan.Parser.ParseFrom(File.ReadAllBytes(path)).Legs);
        Assert.Equal([path], Directory.GetFiles(scratch.Root));
    }

    [Fact]
    public void A_failed_write_leaves_nothing_behind()
    {
        using var scratch = new ScratchFolder();
        var folder = Directory.CreateDirectory(scratch.PathOf("plan.pb"));

        Assert.ThrowsAny<SystemException>(() => PlanFile.Write(Read(Stored), folder.FullName));

        Assert.Empty(Directory.GetFiles(scratch.Root));
    }

    [Fact]
    public void A_plan_cut_anywhere_is_refused() => Assert.All(
        Enumerable.Range(2, Stored.Length - 2), length => Assert.Contains("cut short", Refusal(Stored[..length])));

    [Fact]
    public void A_plan_with_a_flipped_bit_anywhere_is_refused() => Assert.All(
        Enumerable.Range(2, Stored.Length - 2),
        at => Assert.Contains("damaged", Refusal([.. Stored[..at], (byte)(Stored[at] ^ 4), .. Stored[(at + 1)..]])));

    [Fact]
    public void Another_kind_of_file_is_refused_as_not_a_plan()
    {
        Assert.StartsWith("plan.pb: this is not a plan", Refusal([]));
        Assert.StartsWith("plan.pb: this is not a plan", Refusal("t,x,y\n0,0,0\n"u8.ToArray()));
    }

    [Fact]
    public void A_whole_file_with_unsound_content_is_refused_with_the_reason()
    {
        (Action<Plan> Spoil, string Reason)[] cases =
        [
            (plan => plan.FormatVersion = 2, "Update gtg"),
            (plan => plan.Recipe = (Recipe)99, "recipe"),
            (plan => plan.Cost = double.NaN, "cost"),
            (plan => plan.Legs.Clear(), "no legs"),
            (plan => plan.Legs[1].Knots = null, "leg 2 has no knots"),
            (plan => plan.Legs[0].Can = null, "leg 1 paints without a can"),
            (plan => plan.Legs[0].Knots.Tension.RemoveAt(0), "different lengths"),
            (plan => plan.Legs[0].Knots.Gain[50] = float.PositiveInfinity, "not a number at knot 2"),
            (plan => plan.Legs.Add(Enumerable.Repeat(new Leg(), 100_000)), "limit of 100,000"),
        ];
        foreach (var (spoil, reason) in cases)
        {
            var plan = Read(Stored);
            spoil(plan);
            Assert.Contains(reason, Refusal(PlanFile.ToBytes(plan)));
        }
    }

    [Theory]
    [InlineData("robot.winch.drum-radius = 0.0127", true)]
    [InlineData("robot.safety.link-timeout = 2s", true)]
    [InlineData("robot.winch.drum-radius = 12.8mm", false)]
    [InlineData("robot.carriage.mass = 1.2", false)]
    [InlineData("robot.calibration.pulley-offsets = [[0, 0], [0, 0], [0, 1mm], [0, 0]]", false)]
    public void A_plan_fits_a_robot_until_a_setting_that_it_depends_on_changes(string setting, bool fits) =>
        Assert.Equal(fits, PlanFile.Fits(Read(Stored), Routes.SettingsWith(setting).Robot));

    private static Plan Read(byte[] bytes) => PlanFile.Read(new InputFile("plan.pb", bytes));

    private static string Refusal(byte[] bytes) => Assert.Throws<InputException>(() => Read(bytes)).Message;
}
