global using static GtgActors.Host.Options.CommonOptions;
global using static GtgActors.Host.Options.OptionFactory;
