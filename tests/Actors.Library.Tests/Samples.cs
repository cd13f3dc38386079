using System.Globalization;
using GtgActors.Hosting;

namespace GtgActors.Library.Tests;

internal static class Samples
{
    /// <summary>A culture that writes one and a half as 1,5.</summary>
    public static CultureInfo DecimalComma
    {
        get
        {
            var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
            culture.NumberFormat.NumberDecimalSeparator = ",";
            culture.NumberFormat.NumberGroupSeparator = ".";
            return culture;
        }
    }

    public static PlanRequest Word(string text = "I", double size = 0.3)
    {
        var request = PlanRequests.FromText(text);
        request.Placement = new Placement { Width = size, Height = size };
        return request;
    }

    public static async Task AssertRefusedAsync(Reason reason, string words, Func<Task> action)
    {
        var refused = await Assert.ThrowsAsync<RefusedException>(action);
        Assert.Contains(words, refused.Message, StringComparison.Ordinal);
        Assert.Equal(reason, refused.Reason);
    }

    public static void AssertBadInput(string words, Func<object> action)
    {
        var refused = Assert.Throws<RefusedException>(action);
        Assert.Contains(words, refused.Message, StringComparison.Ordinal);
        Assert.Equal(Reason.BadInput, refused.Reason);
    }
}
