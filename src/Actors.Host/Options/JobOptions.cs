namespace GtgActors.Host.Options;

/// <summary>The options that describe a job: its input, and how to paint it.</summary>
internal static class JobOptions
{
    public static readonly Option<bool> DryRun = Flag("--dry-run", "Move as if painting, with the can closed.");
    public static readonly Option<string> From = Text(
        "--from", "TIME", "Begin at this time in the plan, such as 42.5s, to finish a piece that was cut short.");

    /// <summary>A mural has no single timeline, so it cannot begin at a time.</summary>
    public static Symbol[] OfMural => [.. InputOptions.All, DryRun];

    public static Symbol[] All => [.. OfMural, From];

    public static SubmitJobRequest Request(CommandRun run) => new()
    {
        Input = InputOptions.Request(run),
        DryRun = run.Get(DryRun),
        FromS = run.Get(From) is { } time ? OptionValues.Seconds(From.Name, time) : 0,
    };
}
