namespace GtgActors.TestKit;

/// <summary>A rule that the robots broke in a trial.</summary>
public sealed class RuleViolation
{
    internal RuleViolation(string rule, string detail)
    {
        Rule = rule;
        Detail = detail;
    }

    /// <summary>The checker's name as <c>gtg chaos</c> prints it, such as <c>stray-paint</c>.</summary>
    public string Rule { get; }

    /// <summary>What happened, in a sentence for people.</summary>
    public string Detail { get; }

    /// <summary>Describes the violation, for a test's report.</summary>
    /// <returns>The rule and the detail.</returns>
    public override string ToString() => $"{Rule}: {Detail}";
}
