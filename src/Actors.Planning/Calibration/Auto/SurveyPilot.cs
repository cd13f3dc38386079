using GtgActors.Planning.Model;

namespace GtgActors.Planning.Calibration.Auto;

/// <summary>A straight move of the survey, to a true place.</summary>
/// <param name="Tightness">From 0 for the least pull that is safe, to 1 for the most.</param>
internal sealed record SurveyMove(Point To, double Tightness, double Speed, double Acceleration);

/// <summary>
/// Knows, from the model so far, where the carriage can safely go, and puts a move into the terms of the firmware,
/// which still has the robot's old settings.
/// </summary>
/// <param name="frictionDoubt">How much more friction than the model's a winch may have, in N m.</param>
/// <param name="misfitShare">How much more the cables may disagree than foreseen, as a share of the diagonal.</param>
internal sealed class SurveyPilot(RobotModel model, double frictionDoubt, double misfitShare)
{
    // As shares of the middle torque: the least load on a cable, and what is kept below the clamp for feedback.
    private const double LeastLoad = 0.14;
    private const double Headroom = 0.18;

    // In radians: how far the firmware may be wrong about a cable's direction.
    private const double MaxSkew = 0.1;

    // A drum's direction is sure when its cable moves at this share of the carriage's speed.
    private const double SureShare = 0.2;

    private const double FrameRoom = 0.05; // m, beyond the frame margin

    private static readonly int[] Cables = [.. Enumerable.Range(0, Knots.Winches)];

    private readonly RobotSpec robot = model.Settings;
    private readonly CableModel[] believed = CableModel.Of(model.Settings);
    private readonly double mostFriction = Math.Max(0, model.Winches.Max(winch => winch.Friction)) + frictionDoubt;

    public RobotModel Model => model;

    public Box ClearOfFrame => model.Frame.Grown(-robot.Safety.FrameMargin - FrameRoom);

    // A winch with this torque keeps its cable taut, whichever way its friction acts.
    private double LeastTorque => mostFriction + (LeastLoad * robot.MiddleTorque);

    // A winch can still reel in against this load.
    private double MostLoad => robot.Winch.ClampMax - mostFriction - (Headroom * robot.MiddleTorque);

    /// <summary>Whether the carriage can be moved through this place in any direction.</summary>
    public bool IsSafe(Point place)
    {
        if (!ClearOfFrame.Contains(place))
            return false;
        var seen = AsFirmwareSees(place).Place;
        bool IsSeenWell(int i) => Math.Abs(believed[i].Span(seen).AngleTo(model.Cables[i].Span(place))) < MaxSkew;
        bool IsInsideSide(int i) => FrameRoom
            < (believed[(i + 1) % Knots.Winches].Pulley - believed[i].Pulley).Unit.Cross(seen - believed[i].Pulley);
        return Cables.All(i => IsSeenWell(i) && IsInsideSide(i))
            && PreferredTorques(place, seen) is var (least, most) && least <= most;
    }

    public Explore Order(Point from, SurveyMove move)
    {
        Point[] path = [from, (from + move.To) / 2, move.To];
        var seen = Array.ConvertAll(path, AsFirmwareSees);
        var ranges = path.Select((place, k) => PreferredTorques(place, seen[k].Place)).ToList();
        var most = ranges.Min(range => range.Most);
        var torque = double.Lerp(Math.Min(most, ranges.Max(range => range.Least)), most, move.Tightness);
        var floor = Math.Min(frictionDoubt + (LeastLoad * robot.MiddleTorque), robot.Winch.ClampMax);
        var misfit = seen.Max(each => each.Misfit) + robot.Safety.TrackingLimit + (misfitShare * model.Diagonal);

        // Friction is made up for only where a drum's direction is sure. With the wrong sign, it would count double.
        bool IsSure(int i) => Math.Abs(
            Direction(model.Cables[i], from, move.To) + Direction(believed[i], seen[0].Place, seen[2].Place)) == 2;
        return new Explore
        {
            X = (float)seen[2].Place.X,
            Y = (float)seen[2].Place.Y,
            Speed = (float)move.Speed,
            Acceleration = (float)move.Acceleration,
            Torque = (float)Math.Max(torque, floor),
            LeastTorque = (float)floor,
            Misfit = (float)Math.Min(misfit, model.Diagonal / 2),
            Friction = { Cables.Select(i => IsSure(i) ? (float)Math.Max(0, model.Winches[i].Friction) : 0) },
        };
    }

    // 1 if the cable pays out all along the way, -1 if it reels in, and 0 if it may come near to standing still.
    private static int Direction(CableModel cable, Point from, Point to)
    {
        var (way, sure) = (to - from, SureShare * from.DistanceTo(to));
        return cable.Span(from).Unit.Dot(way) > sure ? 1 : cable.Span(to).Unit.Dot(way) < -sure ? -1 : 0;
    }

    private (Point Place, double Misfit) AsFirmwareSees(Point place)
    {
        var state = model.StateAt(place);
        var seen = state.Locate(believed).Position;
        return (seen, Cables.Max(i => Math.Abs(state.Length(believed, i) - believed[i].Span(seen).Length)));
    }

    // The values of Explore.torque that leave no winch at a limit. With a winch at its limit, the firmware's feedback
    // acts through the others alone, which can make the cables ring.
    private (double Least, double Most) PreferredTorques(Point place, Point seen)
    {
        // The firmware gives each winch `preferred + outward · λ`, and its feedback finds the λ that holds the weight.
        var readings = model.StateAt(place).Readings;
        var outward = Array.ConvertAll(believed, cable => cable.Span(seen).Unit);
        var (perPreferred, perX, perY) = (default(Point), default(Point), default(Point));
        foreach (var i in Cables)
        {
            var pull = -model.Cables[i].Span(place).Unit / model.Radius(i, readings[i]);
            perPreferred += pull;
            perX += outward[i].X * pull;
            perY += outward[i].Y * pull;
        }

        Point LambdaFor(Point force) => new Point(force.Cross(perY), perX.Cross(force)) / perX.Cross(perY);
        var (least, most) = (0.0, robot.Winch.ClampMax);
        foreach (var direction in outward)
        {
            var share = Math.Max(1 - direction.Dot(LambdaFor(perPreferred)), 1e-6);
            var carried = direction.Dot(LambdaFor(new Point(0, model.Mass * Dynamics.Gravity)));
            least = Math.Max(least, (LeastTorque - carried) / share);
            most = Math.Min(most, (MostLoad - carried) / share);
        }

        return (least, most);
    }
}
