namespace GtgActors.Devices.Winches;

/// <summary>The names that ODrive firmware 0.5.6 gives to the bits of its error words.</summary>
public static class DriveErrors
{
    private static readonly Dictionary<int, string> Axis = new()
    {
        [0] = "INVALID_STATE",
        [6] = "MOTOR_FAILED",
        [7] = "SENSORLESS_ESTIMATOR_FAILED",
        [8] = "ENCODER_FAILED",
        [9] = "CONTROLLER_FAILED",
        [11] = "WATCHDOG_TIMER_EXPIRED",
        [12] = "MIN_ENDSTOP_PRESSED",
        [13] = "MAX_ENDSTOP_PRESSED",
        [14] = "ESTOP_REQUESTED",
        [17] = "HOMING_WITHOUT_ENDSTOP",
        [18] = "OVER_TEMP",
        [19] = "UNKNOWN_POSITION",
    };

    private static readonly Dictionary<int, string> Motor = new()
    {
        [0] = "PHASE_RESISTANCE_OUT_OF_RANGE",
        [1] = "PHASE_INDUCTANCE_OUT_OF_RANGE",
        [3] = "DRV_FAULT",
        [4] = "CONTROL_DEADLINE_MISSED",
        [7] = "MODULATION_MAGNITUDE",
        [10] = "CURRENT_SENSE_SATURATION",
        [12] = "CURRENT_LIMIT_VIOLATION",
        [16] = "MODULATION_IS_NAN",
        [17] = "MOTOR_THERMISTOR_OVER_TEMP",
        [18] = "FET_THERMISTOR_OVER_TEMP",
        [19] = "TIMER_UPDATE_MISSED",
        [20] = "CURRENT_MEASUREMENT_UNAVAILABLE",
        [21] = "CONTROLLER_FAILED",
        [22] = "I_BUS_OUT_OF_RANGE",
        [23] = "BRAKE_RESISTOR_DISARMED",
        [24] = "SYSTEM_LEVEL",
        [25] = "BAD_TIMING",
        [26] = "UNKNOWN_PHASE_ESTIMATE",
        [27] = "UNKNOWN_PHASE_VEL",
        [28] = "UNKNOWN_TORQUE",
        [29] = "UNKNOWN_CURRENT_COMMAND",
        [30] = "UNKNOWN_CURRENT_MEASUREMENT",
        [31] = "UNKNOWN_VBUS_VOLTAGE",
    };

    private static readonly Dictionary<int, string> Encoder = new()
    {
        [0] = "UNSTABLE_GAIN",
        [1] = "CPR_POLEPAIRS_MISMATCH",
        [2] = "NO_RESPONSE",
        [3] = "UNSUPPORTED_ENCODER_MODE",
        [4] = "ILLEGAL_HALL_STATE",
        [5] = "INDEX_NOT_FOUND_YET",
        [6] = "ABS_SPI_TIMEOUT",
        [7] = "ABS_SPI_COM_FAIL",
        [8] = "ABS_SPI_NOT_READY",
        [9] = "HALL_NOT_CALIBRATED_YET",
    };

    private static readonly Dictionary<int, string> Controller = new()
    {
        [0] = "OVERSPEED",
        [1] = "INVALID_INPUT_MODE",
        [2] = "UNSTABLE_GAIN",
        [3] = "INVALID_MIRROR_AXIS",
        [4] = "INVALID_LOAD_ENCODER",
        [5] = "INVALID_ESTIMATE",
        [6] = "INVALID_CIRCULAR_RANGE",
        [7] = "SPINOUT_DETECTED",
    };

    /// <summary>What is wrong with a winch that is not armed, in words.</summary>
    public static string Describe(Telemetry telemetry, int winch)
    {
        if (telemetry.Winch[winch] == WinchState.Silent)
            return $"nothing is heard from its drive{MisplacedNodes(telemetry, winch)}";
        string[] names =
        [
            .. Names("axis", Axis, telemetry.AxisError[winch]),
            .. Names("motor", Motor, telemetry.MotorError[winch]),
            .. Names("encoder", Encoder, telemetry.EncoderError[winch]),
            .. Names("controller", Controller, telemetry.ControllerError[winch]),
        ];
        return names.Length > 0
            ? $"its drive reports {string.Join(", ", names)}"
            : "its drive is not in torque control";
    }

    /// <summary>Whether the drive has refused a state, as it does until its motor and encoder are calibrated.</summary>
    public static bool LacksCalibration(Telemetry telemetry, int winch) => (telemetry.AxisError[winch] & 1) != 0;

    private static string MisplacedNodes(Telemetry telemetry, int winch)
    {
        var nodes = Enumerable.Range(0, Knots.Winches)
            .Where(node => node / 2 != winch / 2 && (telemetry.MisplacedNodes >> node & 1) != 0).ToList();
        return nodes.Count == 0
            ? ""
            : $", but node {string.Join(" and node ", nodes)} spoke on its bus: "
                + "the buses are swapped, or the node ids are wrong";
    }

    private static IEnumerable<string> Names(string word, Dictionary<int, string> names, uint bits) =>
        from bit in Enumerable.Range(0, 32)
        where (bits >> bit & 1) != 0
        select $"{word} {names.GetValueOrDefault(bit, $"bit {bit}")}";
}
