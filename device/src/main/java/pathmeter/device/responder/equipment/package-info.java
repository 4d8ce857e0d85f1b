@NullMarked
package pathmeter.device.responder.equipment;

import org.jspecify.annotations.NullMarked;
