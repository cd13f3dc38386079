using Google.Protobuf.Collections;
using GtgActors.Planning.Geometry;

namespace GtgActors.Motion.Procedures;

/// <summary>
/// Hands out the knots of one run as the firmware has room: the run-up, if there is one, then the rest of the leg.
/// </summary>
internal sealed class KnotStream(Work work)
{
    private const int BatchSize = 8;

    // Few enough that a Stop never queues long behind knots.
    private const int MaxInFlight = 64;

    private readonly PlannedRunUp runUp = work.NeedsRunUp ? work.RunUp : new PlannedRunUp { Knots = new Knots() };
    private int sent;

    public int Count => runUp.Knots.Count + work.Leg.Knots.Count - runUp.Join;

    public Point Start => (runUp.Knots.Count > 0 ? runUp.Knots : work.Leg.Knots).PositionAt(0);

    public BeginRun Begin => new()
    {
        Run = work.Run,
        KnotCount = (uint)Count,
        Estimator = work.Recipe == Recipe.Tuned ? Estimator.FourCables : Estimator.TopCables,
        Friction = { work.Friction },
        FirstMark = work.From,
        EndMark = work.LegStart + (uint)work.Leg.Knots.Count,
    };

    /// <summary>The batches that the firmware's credit now allows.</summary>
    public List<KnotBatch> Take(Telemetry telemetry)
    {
        var batches = new List<KnotBatch>();
        var limit = Math.Min(telemetry.KnotCredit, telemetry.KnotsReceived + MaxInFlight);
        while (Math.Min(sent + BatchSize, Count) is var end && end > sent && end <= limit)
        {
            var batch = new KnotBatch { Run = work.Run, First = (uint)sent };
            for (; sent < end; sent++)
                Append(batch, sent);
            batches.Add(batch);
        }

        return batches;
    }

    private static void Copy(RepeatedField<float> from, int knot, int size, RepeatedField<float> to)
    {
        for (var i = 0; i < size; i++)
            to.Add(from[(knot * size) + i]);
    }

    private void Append(KnotBatch batch, int index)
    {
        var isRunUp = index < runUp.Knots.Count;
        var source = isRunUp ? runUp.Knots : work.Leg.Knots;
        var knot = isRunUp ? index : index - runUp.Knots.Count + runUp.Join;
        Copy(source.State, knot, Knots.StateSize, batch.State);
        Copy(source.Torque, knot, Knots.Winches, batch.Torque);
        Copy(source.Gain, knot, Knots.GainSize, batch.Gain);
        Copy(source.Tension, knot, Knots.Winches, batch.Tension);
        batch.Paint.Add(source.Paint[knot] && !work.DryRun);
        batch.Mark.Add(work.LegStart + (uint)(isRunUp ? runUp.Marks[index] : knot));
    }
}
