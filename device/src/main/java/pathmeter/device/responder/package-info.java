/** Far ends: what answers a test set, in the field or in a lab with scripted faults. */
@NullMarked
package pathmeter.device.responder;

import org.jspecify.annotations.NullMarked;
