using GtgActors.Planning.Model;

namespace GtgActors.Planning.Calibration.Auto;

/// <summary>A straight move of the survey, to a true place.</summary>
/// <param name="Tightness">From 0 for the least pull that keeps the cables taut, to 1 for the most that is safe.</param>
internal sealed record SurveyMove(Point To, double Tightness, double Speed, double Acceleration);

/// <summary>
/// Knows, from the model so far, where the carriage can safely go, and puts a move into the terms of the firmware,
/// which still has the robot's old settings.
/// </summary>
/// <param name="frictionDoubt">How much more friction than the model's a winch may have, in N m.</param>
internal sealed class SurveyPilot(RobotModel model, double frictionDoubt)
{
    // As shares of the middle torque: the least load on a cable, and what is kept below the clamp for feedback.
    private const double LeastLoad = 0.14;
    private const double Headroom = 0.12;

    // In radians: how far the firmware may be wrong about a cable's direction.
    private const double MaxSkew = 0.12;

    // A cable surely pays out when it does so at this share of the carriage's speed.
    private const double SureShare = 0.2;

    private const double FrameRoom = 0.05; // m, beyond the frame margin

    private readonly RobotSpec robot = model.Settings;
    private readonly CableModel[] believed = CableModel.Of(model.Settings);
    private readonly double mostFriction = Math.Max(0, model.Winches.Max(winch => winch.Friction)) + frictionDoubt;

    public RobotModel Model => model;

    public Box ClearOfFrame => model.Frame.Grown(-robot.Safety.FrameMargin - FrameRoom);

    // A winch with this torque keeps its cable taut, whichever way its friction acts.
    private double LeastTorque => Math.Min(mostFriction + (LeastLoad * robot.MiddleTorque), robot.Winch.ClampMax);

    // A winch can still reel in against this load.
    private double MostLoad => robot.Winch.ClampMax - mostFriction - (Headroom * robot.MiddleTorque);

    /// <summary>Whether the carriage can be moved through this place in any direction.</summary>
    public bool IsSafe(Point place)
    {
        if (!ClearOfFrame.Contains(place) || !CanCarry(place))
            return false;
        var seen = AsFirmwareSees(place).Place;
        return believed.Index().All(cable =>
            Math.Abs(cable.Item.Span(seen).AngleTo(model.Cables[cable.Index].Span(place))) < MaxSkew
            && (believed[(cable.Index + 1) % Knots.Winches].Pulley - cable.Item.Pulley).Unit
                .Cross(seen - cable.Item.Pulley) > FrameRoom);
    }

    public Explore Order(Point from, SurveyMove move)
    {
        var (start, end) = (AsFirmwareSees(from), AsFirmwareSees(move.To));
        var misfit = Math.Max(Math.Max(start.Misfit, end.Misfit), AsFirmwareSees((from + move.To) / 2).Misfit);

        // Friction is made up for only where a cable surely pays out. Anywhere else, a wrong sign would slacken it.
        bool PaysOut(CableModel cable, Point a, Point b) => cable.Span(a).Unit.Dot(b - a) > SureShare * a.DistanceTo(b);
        var friction = model.Winches.Select((winch, i) =>
            PaysOut(model.Cables[i], from, move.To) && PaysOut(believed[i], start.Place, end.Place)
                ? (float)Math.Clamp(winch.Friction, 0, mostFriction)
                : 0);
        var tightest = Math.Max(LeastTorque, Math.Min(MostLoad, 1.3 * robot.MiddleTorque));
        return new Explore
        {
            X = (float)end.Place.X,
            Y = (float)end.Place.Y,
            Speed = (float)move.Speed,
            Acceleration = (float)move.Acceleration,
            Torque = (float)double.Lerp(LeastTorque, tightest, move.Tightness),
            LeastTorque = (float)LeastTorque,
            Misfit = (float)Math.Min(misfit + robot.Safety.TrackingLimit + (0.01 * model.Diagonal), model.Diagonal / 2),
            Friction = { friction },
        };
    }

    private (Point Place, double Misfit) AsFirmwareSees(Point place)
    {
        var state = model.StateAt(place);
        var seen = state.Locate(believed).Position;
        return (seen, believed.Select((cable, i) => Math.Abs(state.Length(believed, i) - cable.Span(seen).Length)).Max());
    }

    // The forces that the cables can give form a polygon with two sides along each cable. The weight must lie between
    // each such pair.
    private bool CanCarry(Point place)
    {
        var readings = model.StateAt(place).Readings;
        Point[] pulls = [.. model.Cables.Select((cable, i) => -cable.Span(place).Unit / model.Radius(i, readings[i]))];
        var (least, most) = (LeastTorque + (mostFriction / 3), MostLoad);
        var weight = new Point(0, model.Mass * Dynamics.Gravity);
        var rest = pulls.Aggregate(weight, (sum, pull) => sum - (pull * ((least + most) / 2)));
        return pulls.All(side =>
            Math.Abs(side.Cross(rest)) <= (most - least) / 2 * pulls.Sum(pull => Math.Abs(side.Cross(pull))));
    }
}
