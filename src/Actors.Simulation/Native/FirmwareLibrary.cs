using System.Runtime.InteropServices;
using GtgActors.Simulation.Drives;

namespace GtgActors.Simulation.Native;

/// <summary>The C interface of firmware/teensy/native/gtg_native.h.</summary>
internal static unsafe partial class FirmwareLibrary
{
    private const string Name = "gtg_firmware";

    /// <summary>False in a program that was built on another platform.</summary>
    public static bool CanLoad => NativeLibrary.TryLoad(Name, typeof(FirmwareLibrary).Assembly, null, out _);

    [LibraryImport(Name, EntryPoint = "gtg_teensy_create")]
    public static partial nint CreateTeensy(byte* storage);

    [LibraryImport(Name, EntryPoint = "gtg_teensy_tick")]
    public static partial void TickTeensy(nint teensy, Tick* tick);

    [LibraryImport(Name, EntryPoint = "gtg_teensy_destroy")]
    public static partial void DestroyTeensy(nint teensy);

    [LibraryImport(Name, EntryPoint = "gtg_nano_create")]
    public static partial nint CreateNano(byte closedDegrees, byte openDegrees);

    [LibraryImport(Name, EntryPoint = "gtg_nano_tick")]
    public static partial int TickNano(nint nano, uint nowMs, Buffer* radioIn, Buffer* radioOut);

    [LibraryImport(Name, EntryPoint = "gtg_nano_destroy")]
    public static partial void DestroyNano(nint nano);

    /// <summary>GtgBytes, or GtgCanFrames of <see cref="CanFrame"/>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public readonly record struct Buffer(nint Data, int Count, int Capacity);

    [StructLayout(LayoutKind.Sequential)]
    public struct Tick
    {
        public uint NowUs;
        public uint ButtonDown;
        public Buffer CanIn;
        public Buffer CanOut;
        public Buffer LinkIn;
        public Buffer LinkOut;
        public Buffer RadioIn;
        public Buffer RadioOut;
    }
}
