using GtgActors.Planning.Plans;
using GtgActors.Planning.Tests.Optimization;

namespace GtgActors.Planning.Tests.Plans;

public sealed class PlanCsvTests
{
    [Fact]
    public void Rows_hold_every_number_exactly_and_time_runs_on_through_the_legs()
    {
        var plan = Routes.Solve(Routes.Unpainted([(0, 0)]), Routes.Zigzag);
        using var csv = new StringWriter();

        PlanCsv.Write(plan, csv);

        var rows = csv.ToString().TrimEnd('\n').Split('\n');
        var knot = plan.Legs[1].Knots.Slice(99, 1);
        Assert.Equal(plan.Legs[1].Knots.Count + 2, rows.Length);
        Assert.Matches("^t,theta,x,y,omega,vx,vy,u1,u2,u3,u4,k1_theta,k1_x,.*,k4_vy,paint$", rows[0]);
        Assert.Equal([1, .. knot.State, .. knot.Torque, .. knot.Gain, 1], rows[101].Split(',').Select(float.Parse));
    }
}
