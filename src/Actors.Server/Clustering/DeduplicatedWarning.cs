using Serilog;

namespace GtgActors.Server.Clustering;

/// <summary>A trouble that is found again at every try, and logged only when it is new.</summary>
internal sealed class DeduplicatedWarning
{
    private string? text;

    /// <summary>Null while all is well.</summary>
    public string? Text => Volatile.Read(ref text);

    public void Raise(string trouble)
    {
        if (Interlocked.Exchange(ref text, trouble) != trouble)
            Log.Warning("{Trouble:l}", trouble);
    }

    /// <summary>Returns whether there was one.</summary>
    public bool Withdraw() => Interlocked.Exchange(ref text, null) is not null;
}
