using System.Runtime.InteropServices;

namespace GtgActors.Simulation.Native;

/// <summary>The C interface of firmware/teensy/native/gtg_native.h.</summary>
internal static unsafe partial class FirmwareLibrary
{
    private const string Name = "gtg_firmware";

    /// <summary>Whether the library loads. It does not in a program that was built on another platform.</summary>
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
    public static partial int TickNano(nint nano, uint nowMs, NativeBuffer* radioIn, NativeBuffer* radioOut);

    [LibraryImport(Name, EntryPoint = "gtg_nano_destroy")]
    public static partial void DestroyNano(nint nano);

    [StructLayout(LayoutKind.Sequential)]
    public struct Tick
    {
        public uint NowUs;
        public uint ButtonDown;
        public NativeBuffer CanIn;
        public NativeBuffer CanOut;
        public NativeBuffer LinkIn;
        public NativeBuffer LinkOut;
        public NativeBuffer RadioIn;
        public NativeBuffer RadioOut;
    }
}
