using GtgActors.Simulation.Faults;

namespace GtgActors.Simulation.Tests.Faults;

public sealed class ScheduledFaultTests
{
    [Fact]
    public void Every_part_of_a_fault_is_read() => Assert.Equal(
        new ScheduledFault(90, new() { Kind = FaultKind.EncoderSlip, Target = 3, Length = 0.25, Size = -0.01 }),
        ScheduledFault.Parse("encoder-slip:3@1.5min+250ms=-0.01"));

    [Theory]
    [InlineData("winch-error:2@5s", "winch-error:2@5s")]
    [InlineData("link-drop@3s+2s", "link-drop@3s+2s")]
    [InlineData(" Gust @ 0 + 500 MS = 40 ", "gust@0s+0.5s=40")]
    [InlineData("crash:Winch-2@1s", "crash:winch-2@1s")]
    [InlineData("snag@700ms", "snag@0.7s")]
    [InlineData("estop@1h", "estop@3600s")]
    [InlineData("link-corrupt:1@0.1234567s=0.000001", "link-corrupt:1@0.1234567s=1E-06")]
    public void A_printed_fault_reads_back_the_same(string text, string printed)
    {
        var fault = ScheduledFault.Parse(text);

        Assert.Equal(printed, fault.ToString());
        Assert.Equal(fault, ScheduledFault.Parse(printed));
    }

    [Fact]
    public void Every_kind_can_be_named_and_is_in_the_manual()
    {
        var manual = File.ReadAllText(Repository.PathOf("docs/simulator.md"))
            + File.ReadAllText(Repository.PathOf("docs/faults.md"));

        Assert.Equal(
            Enum.GetValues<FaultKind>().Skip(1),
            FaultCatalogue.FleetEntries.Select(entry => ScheduledFault.Parse($"{entry.Name}@1s").Fault.Kind));
        Assert.All(FaultCatalogue.FleetEntries, entry => Assert.Contains($"| `{entry.Name}` |", manual));
    }

    [Theory]
    [InlineData("", "not in the form")]
    [InlineData("snag", "not in the form")]
    [InlineData("earthquake@1s", "no kind 'earthquake'")]
    [InlineData("winch-error:0@1s", "a winch, 1 to 4")]
    [InlineData("winch-error:5@1s", "a winch, 1 to 4")]
    [InlineData("drive-reboot:3@1s", "a drive, 1")]
    [InlineData("can-dead:two@1s", "a bus, 1 or 2")]
    [InlineData("crash:3@1s", "one of control, link")]
    [InlineData("snag:1@1s", "takes no target")]
    [InlineData("snag@soon", "its time is 'soon'")]
    [InlineData("snag@-1s", "its time is '-1s'")]
    [InlineData("snag@1,5s", "its time is '1,5s'")]
    [InlineData("snag@NaN", "its time is 'NaN'")]
    [InlineData("snag@1e99", "its time is '1e99'")]
    [InlineData("snag@1s+0s", "its length is '0s'")]
    [InlineData("link-drop@1s=2", "a probability, from 0 to 1")]
    [InlineData("link-drop@1s=NaN", "must be a number")]
    [InlineData("link-drop@1s=1.5", "a probability, from 0 to 1")]
    [InlineData("snag@1s=0", "not 0")]
    [InlineData("estop@1s=3", "takes no size")]
    public void A_bad_fault_is_refused_with_its_cause_and_the_kinds(string text, string cause)
    {
        var message = Assert.Throws<FormatException>(() => ScheduledFault.Parse(text)).Message;

        Assert.Contains(cause, message);
        Assert.Contains("link-drop, link-delay", message);
    }
}
