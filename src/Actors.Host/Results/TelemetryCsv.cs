using GtgActors.Host.Painting;

namespace GtgActors.Host.Results;

/// <summary>Writes telemetry.csv as the samples come, so a long job takes no memory.</summary>
internal sealed class TelemetryCsv : IDisposable
{
    private readonly StreamWriter writer;
    private readonly bool hasTruth;

    public TelemetryCsv(string folder, bool hasTruth)
    {
        this.hasTruth = hasTruth;
        writer = new StreamWriter(Path.Combine(folder, "telemetry.csv")) { NewLine = "\n" };
        writer.WriteLine($"t,x_ff,y_ff,x_est,y_est,spray,{(hasTruth ? "x_true,y_true,theta_true," : "")}l1,l2,l3,l4,u1,u2,u3,u4");
    }

    public void Write(Sample sample)
    {
        var (t, truth) = (sample.Telemetry, sample.Truth);
        writer.Write($"{sample.Time:F3},{t.XFf:F6},{t.YFf:F6},{t.X:F6},{t.Y:F6},{(t.SprayOpen ? 1 : 0)},");
        if (hasTruth)
            writer.Write($"{truth?.X:F6},{truth?.Y:F6},{truth?.Theta:F6},");
        writer.Write($"{t.Length[0]:F6},{t.Length[1]:F6},{t.Length[2]:F6},{t.Length[3]:F6},");
        writer.WriteLine($"{t.Torque[0]:F4},{t.Torque[1]:F4},{t.Torque[2]:F4},{t.Torque[3]:F4}");
    }

    public void Dispose() => writer.Dispose();
}
