using MathNet.Numerics.Statistics;

namespace GtgActors.Planning.Calibration.Auto;

/// <summary>The standard deviation of anything that follows from a fitted model.</summary>
/// <param name="neighbours">The model, moved a little along each independent direction of the fit's doubt.</param>
internal sealed class ModelDoubt(RobotModel model, RobotModel[] neighbours)
{
    /// <summary>How far each neighbour is moved, in standard deviations: so little that all is linear.</summary>
    public const double Share = 0.1;

    private const int GridLines = 5;

    // The share by which the motors' torque is assumed to differ from their commands, which no fit can show.
    private const double TorqueDoubt = 0.01;

    public double Of(Func<RobotModel, double> value) => Combined(neighbours.Select(each => value(each) - value(model)));

    /// <summary>Of a value that is measured by the motors' torque.</summary>
    public double OfForce(Func<RobotModel, double> value) => double.Hypot(Of(value), TorqueDoubt * value(model));

    /// <summary>Of where the carriage is between the pulleys, when it is sent to this place.</summary>
    public double InFrame(Point place)
    {
        var state = model.StateAt(place);
        return Combined(neighbours.Select(each => each.OverlayOn(model.Cables.Select(cable => cable.Pulley))
            .Apply(state.Locate(each.Cables).Position).DistanceTo(place)));
    }

    /// <summary>
    /// Over an area, after the best shift and turn: of the nozzle's place as RMS and at its worst, and of one cable's
    /// length at its worst.
    /// </summary>
    public (double Rms, double Worst, double Length) Over(Box area)
    {
        List<Point> places =
        [
            .. from row in Enumerable.Range(0, GridLines)
               from column in Enumerable.Range(0, GridLines)
               select new Point(area.XMin, area.YMin)
                   + (new Point(column * area.Width, row * area.Height) / (GridLines - 1)),
        ];
        var states = places.ConvertAll(model.StateAt);
        var errors = Array.ConvertAll(neighbours, each =>
        {
            var found = states.ConvertAll(state => state.Locate(each.Cables).Position);
            var overlay = RigidTransform.Of([.. places.Zip(found)], mirrored: false);
            return places.Select(overlay.Apply).Select((meant, k) => (
                Place: meant.DistanceTo(found[k]),
                Lengths: each.Cables.Select((cable, i) => states[k].Length(each.Cables, i) - cable.Span(meant).Length)
                    .ToArray())).ToArray();
        });
        var ofPlaces = places.Select((_, k) => Combined(errors.Select(error => error[k].Place))).ToList();
        var ofLengths =
            from k in Enumerable.Range(0, places.Count)
            from cable in Enumerable.Range(0, Knots.Winches)
            select Combined(errors.Select(error => error[k].Lengths[cable]));
        return (ofPlaces.RootMeanSquare(), ofPlaces.Max(), ofLengths.Max());
    }

    private static double Combined(IEnumerable<double> changes) => Math.Sqrt(changes.Sum(c => c * c)) / Share;
}
