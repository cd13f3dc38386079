using System.Numerics;

namespace GtgActors.Simulation.Tests.Mechanics;

/// <summary>The strongest vibration in a signal that is sampled at 100 Hz.</summary>
/// <param name="DampingRatio">From its amplitude in the two halves of the signal.</param>
internal readonly record struct Vibration(double Hertz, double DampingRatio)
{
    public const double Interval = 0.01;

    /// <param name="lowestHertz">Leaves out slower motion, such as that of another mode or of the path.</param>
    public static Vibration Of(IEnumerable<double> signal, double lowestHertz)
    {
        double[] samples = [.. signal];
        var candidates = Enumerable.Range(0, 800).Select(step => lowestHertz * Math.Pow(1.005, step));
        var hertz = candidates.Where(each => each < 20).MaxBy(each => Amplitude(samples, each));
        var half = samples.Length / 2;
        var decay = Math.Log(Amplitude(samples[..half], hertz) / Amplitude(samples[^half..], hertz));
        return new Vibration(hertz, decay / (half * Interval * Math.Tau * hertz));
    }

    // One term of the Fourier transform, under a Hann window.
    private static double Amplitude(double[] samples, double hertz)
    {
        var (mean, sum) = (samples.Average(), Complex.Zero);
        for (var i = 0; i < samples.Length; i++)
        {
            var window = 1 - Math.Cos(Math.Tau * i / samples.Length);
            sum += Complex.FromPolarCoordinates(window * (samples[i] - mean), Math.Tau * hertz * i * Interval);
        }

        return sum.Magnitude / samples.Length;
    }
}
