using GtgActors.Planning.Cans;

namespace GtgActors.Configuration;

/// <summary>The rules that relate several settings. The range of each one is declared in its .proto file.</summary>
internal static class SettingsRules
{
    // The least width and height that the carriage needs between the pulleys, in metres.
    private const double SmallestSpan = 0.2;

    /// <summary>The first rule that the settings break, with its remedy; null when they keep all.</summary>
    public static string? FirstProblem(Settings settings)
    {
        var robot = settings.Robot;
        var pulleys = robot.Pulleys;
        var (left, right) = (Math.Max(pulleys[2].X, pulleys[3].X), Math.Min(pulleys[0].X, pulleys[1].X));
        var (bottom, top) = (Math.Max(pulleys[0].Y, pulleys[3].Y), Math.Min(pulleys[1].Y, pulleys[2].Y));
        var margin = robot.Safety.FrameMargin;
        (bool Holds, string Problem)[] rules =
        [
            (right - left > SmallestSpan && top - bottom > SmallestSpan,
                "robot.pulleys must be in the order bottom right, top right, top left, bottom left, with y up."),
            (Math.Min(right - left, top - bottom) > (2 * margin) + SmallestSpan,
                "robot.safety.frame-margin leaves no room between the pulleys."),
            (robot.Home.X > left + margin && robot.Home.X < right - margin
                && robot.Home.Y > bottom + margin && robot.Home.Y < top - margin,
                "robot.home must lie inside the frame, by robot.safety.frame-margin or more."),
            (robot.Winch.PlanMin < robot.Winch.PlanMax, "robot.winch.plan-min must be less than plan-max."),
            (robot.Winch.PlanMax <= robot.Winch.ClampMax, "robot.winch.plan-max must not exceed clamp-max."),
            (robot.Carriage.EmptyMass <= robot.Carriage.Mass && robot.Carriage.Mass <= robot.Carriage.FullMass,
                "robot.carriage.mass must lie from empty-mass to full-mass. Set all three."),
        ];
        return rules.FirstOrDefault(rule => !rule.Holds).Problem
            ?? (Palette.Problem(settings.Planning.Cans) is { } problem ? $"planning.cans: {problem}" : null);
    }
}
